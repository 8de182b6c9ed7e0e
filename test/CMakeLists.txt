find_package(GTest REQUIRED)
find_package(Python3 REQUIRED COMPONENTS Interpreter)
find_file(RULEC_LIT NAMES lit.py lit REQUIRED
  HINTS ${LLVM_INSTALL_PREFIX}/build/utils/lit ${LLVM_TOOLS_BINARY_DIR})

add_test(NAME lit COMMAND Python3::Interpreter ${RULEC_LIT} -sv
  -Drulec=$<TARGET_FILE:rulec> -Dllvm_tools=${LLVM_TOOLS_BINARY_DIR}
  -Dbuild=${PROJECT_BINARY_DIR} -Dsanitize=${RULEC_SANITIZE} ${CMAKE_CURRENT_SOURCE_DIR})

file(GLOB_RECURSE sources CONFIGURE_DEPENDS unit/*.cpp)
rulec_program(rulec-unit SOURCES ${sources} USES rulec_compiler rulec_stdlib GTest::gtest_main)
# The tests' own code need not be fast, and this halves the time to build it.
target_compile_options(rulec-unit PRIVATE -O0)
include(GoogleTest)
gtest_discover_tests(rulec-unit DISCOVERY_MODE PRE_TEST)
