// What TinyUSB 0.18 leaves undone for the bulk endpoints. Its own code stays as it is: the linker
// sends five of its calls through here (--wrap in CMakeLists.txt).
#include "device/usbd_pvt.h"
#include "hardware/irq.h"
#include "hardware/structs/usb.h"
#include "pico/time.h"
#include "tusb.h"
#include "usb.h"

#define FRAME_US 1000u
// Frames may be 500 ppm off, so their phase is trusted for this long, to within the margin.
// No suspend or bus reset is as short.
#define PHASE_KEPT_US 20000u
#define PHASE_MARGIN_US 20u
#define LAST_FIFTH_US 800u

typedef struct {
  uint8_t *buffer;
  uint16_t length;
  bool halted;
  bool held;  // Taken back from the controller, to be started again.
} transfer_t;

static transfer_t transfers[USB_NUM_ENDPOINTS][2];

// When TinyUSB last saw a frame begin.
extern volatile uint32_t e15_last_sof;

bool __real_dcd_edpt_open(uint8_t rhport, const tusb_desc_endpoint_t *descriptor);
bool __real_dcd_edpt_xfer(uint8_t rhport, uint8_t endpoint, uint8_t *buffer, uint16_t length);
void __real_dcd_edpt_stall(uint8_t rhport, uint8_t endpoint);
void __real_dcd_edpt_clear_stall(uint8_t rhport, uint8_t endpoint);
bool __real_tud_control_status(uint8_t rhport, const tusb_control_request_t *request);

static transfer_t *transfer_of(uint8_t endpoint) {
  return &transfers[tu_edpt_number(endpoint)][tu_edpt_dir(endpoint)];
}

static io_rw_32 *buffer_control(uint8_t endpoint) {
  const uint number = tu_edpt_number(endpoint);
  return tu_edpt_dir(endpoint) ? &usb_dpram->ep_buf_ctrl[number].in
                               : &usb_dpram->ep_buf_ctrl[number].out;
}

// At a bus reset TinyUSB's interrupt wipes the endpoints, and its class drivers hear of it only
// later. A transfer begun in between would follow null pointers into a panic.
static bool is_open(uint8_t endpoint) {
  const uint index = tu_edpt_number(endpoint) - 1;
  return tu_edpt_dir(endpoint) ? usb_dpram->ep_ctrl[index].in : usb_dpram->ep_ctrl[index].out;
}

static bool follows_frames(void) { return usb_hw->inte & USB_INTS_DEV_SOF_BITS; }

// Erratum RP2040-E15: no packet may be offered in the last fifth of a frame. TinyUSB sees to that,
// but follows the frames only while a reply is under way. This brings it up to date after a pause.
static void recall_frame_phase(void) {
  // An old start of frame is still flagged, and would be taken for a new one. This read clears it.
  (void)usb_hw->sof_rd;
  const uint32_t now_us = time_us_32(), age_us = now_us - e15_last_sof;
  const uint32_t phase_us = age_us % FRAME_US;
  const bool early = age_us < PHASE_KEPT_US && phase_us >= PHASE_MARGIN_US &&
                     phase_us < LAST_FIFTH_US - PHASE_MARGIN_US;
  // When in doubt it is late, and the packet waits for the next frame.
  e15_last_sof = now_us - (early ? phase_us : LAST_FIFTH_US);
}

// With USB's interrupt off.
static bool start(uint8_t endpoint) {
  transfer_t *transfer = transfer_of(endpoint);
  transfer->held = transfer->halted;
  if (transfer->halted) return true;
  if (tu_edpt_dir(endpoint) && !follows_frames()) recall_frame_phase();
  return __real_dcd_edpt_xfer(0, endpoint, transfer->buffer, transfer->length);
}

// Turns USB's interrupt off, and takes back a buffer that the host has not yet had.
static void take_back(uint8_t endpoint) {
  io_rw_32 *control = buffer_control(endpoint);
  // A packet that waits for the next frame cannot be called off before it is offered.
  const uint32_t began_us = time_us_32();
  while (tu_edpt_dir(endpoint) && follows_frames() && !(*control & USB_BUF_CTRL_AVAIL)) {
    if (time_us_32() - began_us > FRAME_US + PHASE_MARGIN_US) break;
  }
  irq_set_enabled(USBCTRL_IRQ, false);
  if (!(*control & USB_BUF_CTRL_AVAIL)) return;
  *control = 0;
  transfer_of(endpoint)->held = true;
}

bool __wrap_dcd_edpt_open(uint8_t rhport, const tusb_desc_endpoint_t *descriptor) {
  *transfer_of(descriptor->bEndpointAddress) = (transfer_t){0};
  return __real_dcd_edpt_open(rhport, descriptor);
}

bool __wrap_dcd_edpt_xfer(uint8_t rhport, uint8_t endpoint, uint8_t *buffer, uint16_t length) {
  irq_set_enabled(USBCTRL_IRQ, false);
  transfer_of(endpoint)->buffer = buffer;
  transfer_of(endpoint)->length = length;
  const bool begun = tu_edpt_number(endpoint)
                         ? is_open(endpoint) && start(endpoint)
                         : __real_dcd_edpt_xfer(rhport, endpoint, buffer, length);
  irq_set_enabled(USBCTRL_IRQ, true);
  return begun;
}

// TinyUSB forgets the transfer that a halt interrupts, and its class drivers wait for it for ever.
void __wrap_dcd_edpt_stall(uint8_t rhport, uint8_t endpoint) {
  if (!tu_edpt_number(endpoint)) return __real_dcd_edpt_stall(rhport, endpoint);
  take_back(endpoint);
  transfer_of(endpoint)->halted = true;
  if (is_open(endpoint)) __real_dcd_edpt_stall(rhport, endpoint);
  irq_set_enabled(USBCTRL_IRQ, true);
}

// USB 2.0, 9.4.5: the next packet is DATA0, halted or not. One that is on offer has the old toggle.
void __wrap_dcd_edpt_clear_stall(uint8_t rhport, uint8_t endpoint) {
  if (!tu_edpt_number(endpoint)) return;
  take_back(endpoint);
  transfer_of(endpoint)->halted = false;
  if (is_open(endpoint)) {
    __real_dcd_edpt_clear_stall(rhport, endpoint);
    if (transfer_of(endpoint)->held) start(endpoint);
  }
  irq_set_enabled(USBCTRL_IRQ, true);
}

// USB 2.0, 9.1.1.5: choosing a configuration or a setting resets its endpoints, even if it is the
// one in use. TinyUSB only acknowledges that, which is where this comes in.
bool __wrap_tud_control_status(uint8_t rhport, const tusb_control_request_t *request) {
  static const struct {
    uint8_t interface, endpoint;
  } ENDPOINTS[] = {
      {INTERFACE_CDC, ENDPOINT_CDC_NOTICES},  {INTERFACE_CDC_DATA, ENDPOINT_CDC_OUT},
      {INTERFACE_CDC_DATA, ENDPOINT_CDC_IN},  {INTERFACE_VENDOR, ENDPOINT_VENDOR_OUT},
      {INTERFACE_VENDOR, ENDPOINT_VENDOR_IN},
  };
  if (request->bmRequestType_bit.type == TUSB_REQ_TYPE_STANDARD && tud_mounted()) {
    for (size_t at = 0; at < TU_ARRAY_SIZE(ENDPOINTS); at++) {
      const bool chosen = request->bRequest == TUSB_REQ_SET_CONFIGURATION ||
                          (request->bRequest == TUSB_REQ_SET_INTERFACE &&
                           request->wIndex == ENDPOINTS[at].interface);
      if (chosen) usbd_edpt_clear_stall(rhport, ENDPOINTS[at].endpoint);
    }
    usb_catch_up();
  }
  return __real_tud_control_status(rhport, request);
}
