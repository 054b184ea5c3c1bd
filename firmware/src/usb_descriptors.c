// A composite device: CDC, and a vendor interface that Windows binds to WinUSB by itself.
#include <assert.h>

#include "hal.h"
#include "tusb.h"
#include "usb.h"

enum { STRING_LANGUAGES, STRING_MAKER, STRING_PRODUCT, STRING_SERIAL, STRING_VENDOR_INTERFACE };
enum { REQUEST_WEBUSB = 1, REQUEST_MICROSOFT = 2 };

static const tusb_desc_device_t DEVICE = {
    .bLength = sizeof DEVICE,
    .bDescriptorType = TUSB_DESC_DEVICE,
    .bcdUSB = 0x0210,  // Hosts ask for the BOS descriptor from 2.1 on.
    .bDeviceClass = TUSB_CLASS_MISC,
    .bDeviceSubClass = MISC_SUBCLASS_COMMON,
    .bDeviceProtocol = MISC_PROTOCOL_IAD,
    .bMaxPacketSize0 = CFG_TUD_ENDPOINT0_SIZE,
    // From src/lib/transport/usb-ids.ts, by way of the build.
    .idVendor = USB_VENDOR_ID,
    .idProduct = USB_PRODUCT_ID,
    // Windows caches what it learns by vendor, product and this, and the ids are shared.
    .bcdDevice = 0x5101,
    .iManufacturer = STRING_MAKER,
    .iProduct = STRING_PRODUCT,
    .iSerialNumber = STRING_SERIAL,
    .bNumConfigurations = 1,
};

#define CONFIGURATION_BYTES (TUD_CONFIG_DESC_LEN + TUD_CDC_DESC_LEN + TUD_VENDOR_DESC_LEN)
static const uint8_t CONFIGURATION[] = {
    // 100 mA: enough for the bridge, and all that a bus-powered hub gives. LEDs need a supply.
    TUD_CONFIG_DESCRIPTOR(1, INTERFACE_COUNT, 0, CONFIGURATION_BYTES, 0, 100),
    TUD_CDC_DESCRIPTOR(INTERFACE_CDC, STRING_PRODUCT, ENDPOINT_CDC_NOTICES, 8, ENDPOINT_CDC_OUT,
                       ENDPOINT_CDC_IN, 64),
    TUD_VENDOR_DESCRIPTOR(INTERFACE_VENDOR, STRING_VENDOR_INTERFACE, ENDPOINT_VENDOR_OUT,
                          ENDPOINT_VENDOR_IN, 64),
};
static_assert(sizeof CONFIGURATION == CONFIGURATION_BYTES, "wTotalLength");

#define PROPERTY_NAME u"DeviceInterfaceGUIDs"
// A REG_MULTI_SZ ends in two NULs.
#define PROPERTY_DATA u"{6F1B2C74-93AE-4D58-B0C1-5E7A8D2F4963}\0"

typedef struct TU_ATTR_PACKED {
  uint16_t length, type;
  uint8_t compatible_id[8], sub_compatible_id[8];
} ms_compatible_id_t;

typedef struct TU_ATTR_PACKED {
  uint16_t length, type, data_type, name_length;
  uint16_t name[sizeof PROPERTY_NAME / 2];
  uint16_t data_length;
  uint16_t data[sizeof PROPERTY_DATA / 2];
} ms_property_t;

typedef struct TU_ATTR_PACKED {
  uint16_t length, type;
  uint8_t first_interface, reserved;
  uint16_t total_length;
  ms_compatible_id_t compatible_id;
  ms_property_t property;
} ms_function_t;

typedef struct TU_ATTR_PACKED {
  uint16_t length, type;
  uint8_t index, reserved;
  uint16_t total_length;
  ms_function_t function;
} ms_configuration_t;

typedef struct TU_ATTR_PACKED {
  uint16_t length, type;
  uint32_t windows_version;
  uint16_t total_length;
  ms_configuration_t configuration;
} ms_set_t;

#define MS_DESCRIPTOR_INDEX 7
#define WINDOWS_8_1 0x06030000
#define REG_MULTI_SZ 7

// clang-format off
static const ms_set_t MS_OS_20 = {
    10, MS_OS_20_SET_HEADER_DESCRIPTOR, WINDOWS_8_1, sizeof(ms_set_t), {
      // Windows reads this as the configuration's index, not as its value.
      8, MS_OS_20_SUBSET_HEADER_CONFIGURATION, 0, 0, sizeof(ms_configuration_t), {
        8, MS_OS_20_SUBSET_HEADER_FUNCTION, INTERFACE_VENDOR, 0, sizeof(ms_function_t),
        {sizeof(ms_compatible_id_t), MS_OS_20_FEATURE_COMPATBLE_ID, "WINUSB", ""},
        {sizeof(ms_property_t), MS_OS_20_FEATURE_REG_PROPERTY, REG_MULTI_SZ,
         sizeof PROPERTY_NAME, PROPERTY_NAME, sizeof PROPERTY_DATA, PROPERTY_DATA},
      },
    },
};
// clang-format on

#define BOS_BYTES (TUD_BOS_DESC_LEN + TUD_BOS_WEBUSB_DESC_LEN + TUD_BOS_MICROSOFT_OS_DESC_LEN)
static const uint8_t BOS[] = {
    TUD_BOS_DESCRIPTOR(BOS_BYTES, 2),
    // No landing page: the app can be hosted anywhere.
    TUD_BOS_WEBUSB_DESCRIPTOR(REQUEST_WEBUSB, 0),
    TUD_BOS_MS_OS_20_DESCRIPTOR(sizeof MS_OS_20, REQUEST_MICROSOFT),
};

const uint8_t *tud_descriptor_device_cb(void) { return (const uint8_t *)&DEVICE; }

const uint8_t *tud_descriptor_configuration_cb(uint8_t index) {
  return index ? NULL : CONFIGURATION;
}

const uint8_t *tud_descriptor_bos_cb(void) { return BOS; }

bool tud_vendor_control_xfer_cb(uint8_t rhport, uint8_t stage,
                                const tusb_control_request_t *request) {
  if (stage != CONTROL_STAGE_SETUP) return true;
  if (request->bmRequestType != 0xc0 || request->bRequest != REQUEST_MICROSOFT ||
      request->wIndex != MS_DESCRIPTOR_INDEX) {
    return false;
  }
  return tud_control_xfer(rhport, request, (void *)&MS_OS_20, sizeof MS_OS_20);
}

// Browsers remember a permission by the serial number, so it is the board id.
static const char *serial_number(void) {
  static char digits[17];
  const uint8_t *id = board_identity()->board_id;
  for (int at = 0; at < 16; at++)
    digits[at] = "0123456789ABCDEF"[id[at / 2] >> (at & 1 ? 0 : 4) & 15];
  return digits;
}

const uint16_t *tud_descriptor_string_cb(uint8_t index, uint16_t language) {
  (void)language;
  static const char *const TEXTS[] = {
      [STRING_MAKER] = "Sinkbench",
      [STRING_PRODUCT] = "Sinkbench bridge",
      [STRING_VENDOR_INTERFACE] = "Sinkbench bridge (WebUSB)",
  };
  static uint16_t descriptor[32];
  if (index >= TU_ARRAY_SIZE(TEXTS)) return NULL;
  size_t length = 1;
  if (index == STRING_LANGUAGES) {
    descriptor[length++] = 0x0409;  // English
  } else {
    const char *text = index == STRING_SERIAL ? serial_number() : TEXTS[index];
    while (*text) descriptor[length++] = (uint16_t)*text++;
  }
  descriptor[0] = (uint16_t)(TUSB_DESC_STRING << 8 | length * 2);
  return descriptor;
}
