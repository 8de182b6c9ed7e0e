cmake_minimum_required(VERSION 3.25)
project(rulec VERSION 0.3.0 LANGUAGES C CXX
        DESCRIPTION "A compiler for rewrite rules, with a polynomial GCD oracle")

if(NOT CMAKE_SYSTEM_NAME STREQUAL "Linux" OR NOT CMAKE_SIZEOF_VOID_P EQUAL 8
   OR NOT CMAKE_CXX_BYTE_ORDER STREQUAL "LITTLE_ENDIAN")
  message(FATAL_ERROR "rulec supports only 64-bit little-endian Linux")
endif()

include(CMakeDependentOption)
cmake_dependent_option(RULEC_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL}
  "EXISTS ${PROJECT_SOURCE_DIR}/test" OFF)
option(RULEC_WERROR "Treat warnings as errors" OFF)
option(RULEC_BY_FOLDER "Compile each folder as one unit, in half the time" ON)
option(RULEC_NATIVE "Compile hot rulesets to machine code, on x86-64" ON)
option(RULEC_FUZZ "Build rulec-fuzz, which needs Clang and a sanitizer" OFF)
set(RULEC_SANITIZE "" CACHE STRING "Sanitizers, such as address,undefined")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/tools/build)
include(Dependencies)
include(Targets)

add_subdirectory(runtime)
add_subdirectory(compiler)
add_subdirectory(stdlib)
add_subdirectory(tools)
if(RULEC_BUILD_TESTS)
  enable_testing()
  add_subdirectory(test)
endif()
