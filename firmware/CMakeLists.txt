# Built by tools/build.js, which supplies PICO_SDK_PATH, SOURCE_HASH and the USB id, and wraps the
# .bin as a UF2.
cmake_minimum_required(VERSION 3.17)

set(PICO_BOARD pico)
set(PICO_NO_PICOTOOL 1)
# Clone boards have other flash than Winbond's. All of it knows the plain read command, and as the
# image runs from RAM, its slowness costs nothing.
set(PICO_DEFAULT_BOOT_STAGE2 boot2_generic_03h)
# Only the main loop calls TinyUSB, so its queues need no mutexes.
set(TINYUSB_OPT_OS OPT_OS_NONE)
include(${PICO_SDK_PATH}/pico_sdk_init.cmake)

project(sinkbench VERSION 1.1.0 LANGUAGES C CXX ASM)
set(CMAKE_C_STANDARD 11)
pico_sdk_init()
target_compile_definitions(bs2_default PRIVATE PICO_FLASH_SPI_CLKDIV=4)

file(GLOB SOURCES CONFIGURE_DEPENDS core/*.c src/*.c)
add_executable(sinkbench ${SOURCES})
target_include_directories(sinkbench PRIVATE core src)
set_source_files_properties(${SOURCES} PROPERTIES COMPILE_OPTIONS "-Wall;-Wextra;-Wshadow;-Werror")
set_source_files_properties(src/board.c PROPERTIES COMPILE_DEFINITIONS
  "SOURCE_HASH=${SOURCE_HASH};FIRMWARE_VERSION=${PROJECT_VERSION_MAJOR},${PROJECT_VERSION_MINOR},${PROJECT_VERSION_PATCH}")
set_source_files_properties(src/usb_descriptors.c PROPERTIES COMPILE_DEFINITIONS
  "USB_VENDOR_ID=${USB_VENDOR_ID};USB_PRODUCT_ID=${USB_PRODUCT_ID}")
pico_generate_pio_header(sinkbench ${CMAKE_CURRENT_LIST_DIR}/src/player.pio)
pico_generate_pio_header(sinkbench ${CMAKE_CURRENT_LIST_DIR}/src/pwclk.pio)
pico_generate_pio_header(sinkbench ${CMAKE_CURRENT_LIST_DIR}/src/rows.pio)

target_compile_definitions(sinkbench PRIVATE
  # 12 MHz × 120 / 6 / 2. It divides to 30 and 20 MHz exactly, where 125 MHz would give 31.25.
  SYS_CLK_HZ=120000000 PLL_SYS_VCO_FREQ_HZ=1440000000 PLL_SYS_POSTDIV1=6 PLL_SYS_POSTDIV2=2
  # Some boards' crystals are slow to start.
  PICO_XOSC_STARTUP_DELAY_MULTIPLIER=64
  # Erratum RP2040-E5: B0 and B1 silicon may not enumerate behind a busy hub. The cure takes GP15.
  PICO_RP2040_USB_DEVICE_ENUMERATION_FIX=1
  PICO_NO_BINARY_INFO=1
  # A panic stops, and the watchdog restarts the board.
  PICO_PANIC_FUNCTION=
)
target_compile_options(sinkbench PRIVATE -O2
  -ffile-prefix-map=${PICO_SDK_PATH}=sdk -ffile-prefix-map=${CMAKE_CURRENT_LIST_DIR}=firmware)
target_link_libraries(sinkbench
  pico_runtime pico_time pico_bootrom hardware_dma hardware_flash hardware_pio hardware_watchdog
  tinyusb_device)
# See src/endpoints.c.
foreach(call dcd_edpt_open dcd_edpt_xfer dcd_edpt_stall dcd_edpt_clear_stall tud_control_status)
  target_link_options(sinkbench PRIVATE LINKER:--wrap=${call})
endforeach()

# From RAM, no flash cache miss can stretch the interrupt between two segments.
pico_set_binary_type(sinkbench copy_to_ram)
pico_set_float_implementation(sinkbench none)
pico_set_double_implementation(sinkbench none)
pico_set_printf_implementation(sinkbench none)
pico_add_bin_output(sinkbench)
pico_add_map_output(sinkbench)
