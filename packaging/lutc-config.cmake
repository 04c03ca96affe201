# find_package(lutc) gives one function:
#
#   lutc_generate(<target> OUTPUT <file> {PANEL <panel> | CONTROLLER <name>}
#                 [WAVEFORMS <file or shipped name>...] [FORMAT <format>]
#                 [PREFIX <name>] [OPTIONS <option of lutc build>...]
#                 [RUNTIME] [PORT <port>])
#
# It runs the host's lutc before <target> compiles, and again whenever a file
# that lutc read has changed. OUTPUT lands on the target's include path.
# RUNTIME adds lutrt to the target, and PORT adds it with one of its ports.
# Set LUTC_EXECUTABLE to choose the lutc.

if(CMAKE_VERSION VERSION_LESS 3.21)
  set(lutc_NOT_FOUND_MESSAGE "lutc needs CMake 3.21, for DEPFILE")
  set(lutc_FOUND FALSE)
  return()
endif()

# The hints are for an installed lutc, and for one built in its checkout.
find_program(LUTC_EXECUTABLE lutc
  HINTS "${CMAKE_CURRENT_LIST_DIR}/../../../bin"
        "${CMAKE_CURRENT_LIST_DIR}/../build/compiler"
  NO_CMAKE_FIND_ROOT_PATH)
if(NOT LUTC_EXECUTABLE)
  set(lutc_NOT_FOUND_MESSAGE "lutc is not on PATH; set LUTC_EXECUTABLE")
  set(lutc_FOUND FALSE)
  return()
endif()

cmake_policy(PUSH)
cmake_policy(VERSION 3.21)

# lutc runs in the build folder, so a file gets its full path. Any other name
# is one that lutc ships.
function(_lutc_locate variable)
  set(names "")
  foreach(name IN LISTS ${variable})
    if(name MATCHES "[./]")
      get_filename_component(name "${name}" ABSOLUTE)
    endif()
    list(APPEND names "${name}")
  endforeach()
  set(${variable} "${names}" PARENT_SCOPE)
endfunction()

function(_lutc_add_runtime target port)
  get_filename_component(runtime
    "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/../runtime" ABSOLUTE)
  target_sources(${target} PRIVATE "${runtime}/lutrt.c")
  target_include_directories(${target} PUBLIC "${runtime}")
  if(NOT port)
    return()
  endif()
  file(GLOB sources "${runtime}/ports/${port}/lutrt_*.c*")
  if(NOT sources)
    file(GLOB ports RELATIVE "${runtime}/ports" "${runtime}/ports/*")
    list(JOIN ports ", " ports)
    message(FATAL_ERROR "lutc_generate: no port `${port}`; there are ${ports}")
  endif()
  target_sources(${target} PRIVATE ${sources})
  target_include_directories(${target} PUBLIC "${runtime}/ports/${port}")
endfunction()

function(lutc_generate target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "RUNTIME"
    "OUTPUT;PANEL;CONTROLLER;FORMAT;PREFIX;PORT" "WAVEFORMS;OPTIONS")
  if(arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "lutc_generate: unknown `${arg_UNPARSED_ARGUMENTS}`")
  endif()
  if(NOT arg_OUTPUT OR NOT (arg_PANEL OR arg_CONTROLLER))
    message(FATAL_ERROR "lutc_generate: give OUTPUT, and PANEL or CONTROLLER")
  endif()

  foreach(key WAVEFORMS PANEL CONTROLLER)
    _lutc_locate(arg_${key})
  endforeach()
  set(words ${arg_WAVEFORMS} ${arg_OPTIONS})
  foreach(key PANEL CONTROLLER FORMAT PREFIX)
    if(arg_${key})
      string(TOLOWER "--${key}" flag)
      list(APPEND words ${flag} "${arg_${key}}")
    endif()
  endforeach()

  set(folder "${CMAKE_CURRENT_BINARY_DIR}/lutc/${target}")
  get_filename_component(output "${arg_OUTPUT}" ABSOLUTE BASE_DIR "${folder}")
  get_filename_component(output_folder "${output}" DIRECTORY)
  string(MAKE_C_IDENTIFIER "lutc_${target}_${arg_OUTPUT}" step)
  add_custom_command(
    OUTPUT "${output}"
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${folder}" "${output_folder}"
    COMMAND "${LUTC_EXECUTABLE}" build ${words} -o "${output}"
            --depfile "${folder}/${step}.d"
    DEPENDS "${LUTC_EXECUTABLE}"
    DEPFILE "${folder}/${step}.d"
    COMMENT "Generating ${arg_OUTPUT} with lutc"
    VERBATIM)
  # A target of its own works wherever <target> was defined.
  add_custom_target(${step} DEPENDS "${output}")
  add_dependencies(${target} ${step})
  target_include_directories(${target} PUBLIC "${folder}")
  if(arg_RUNTIME OR arg_PORT)
    _lutc_add_runtime(${target} "${arg_PORT}")
  endif()
endfunction()

cmake_policy(POP)
