# cmake -B build --toolchain cortex-m0.cmake && cmake --build build
# Where lutc is not installed, add -Dlutc_DIR=CHECKOUT/packaging.
cmake_minimum_required(VERSION 3.21)
project(firmware C)

find_package(lutc REQUIRED NO_CMAKE_FIND_ROOT_PATH)

add_executable(firmware.elf main.c startup.c)
target_link_options(firmware.elf PRIVATE
  -nostartfiles --specs=nano.specs "-T${PROJECT_SOURCE_DIR}/nrf51.ld")

lutc_generate(firmware.elf OUTPUT quick.h PANEL gdem0122t61
  WAVEFORMS quick.yaml PREFIX epd PORT bitbang)
