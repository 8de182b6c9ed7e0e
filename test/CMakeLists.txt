find_package(GTest REQUIRED)
find_package(Python3 REQUIRED COMPONENTS Interpreter)
find_file(RULEC_LIT NAMES lit.py lit REQUIRED
  HINTS ${LLVM_INSTALL_PREFIX}/build/utils/lit ${LLVM_TOOLS_BINARY_DIR})

set(parameters -Dllvm_tools=${LLVM_TOOLS_BINARY_DIR} -Dbuild=${PROJECT_BINARY_DIR}
  -Dsanitize=${RULEC_SANITIZE} -Dnative=${RULEC_ASMJIT_LIBRARY})
add_test(NAME lit COMMAND Python3::Interpreter ${RULEC_LIT} -sv
  -Drulec=$<TARGET_FILE:rulec> ${parameters} ${CMAKE_CURRENT_SOURCE_DIR})
list(JOIN parameters "' '" quoted)
file(GENERATE OUTPUT update.sh CONTENT
  "exec '${Python3_EXECUTABLE}' '${PROJECT_SOURCE_DIR}/tools/lit/update.py' \
--rulec '$<TARGET_FILE:rulec>' --lit '${RULEC_LIT}' '${quoted}' \"$@\"\n")

file(GLOB sources CONFIGURE_DEPENDS unit/support/*.cpp fuzz/*.cpp)
list(FILTER sources EXCLUDE REGEX "/fuzz/Main.cpp$")
rulec_library(rulec_test_support SOURCES ${sources} USES rulec_jobs)

if(RULEC_FUZZ)
  rulec_program(rulec-fuzz SOURCES fuzz/Main.cpp USES rulec_test_support -fsanitize=fuzzer)
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS unit/*Test.cpp)
rulec_program(rulec-unit SOURCES ${sources} USES rulec_test_support GTest::gtest_main)
target_compile_definitions(rulec-unit PRIVATE
  RULEC_CORPUS="${CMAKE_CURRENT_SOURCE_DIR}/fuzz/corpus")
# The tests' own code need not be fast, and this halves the time to build it.
target_compile_options(rulec_test_support PRIVATE -O0)
target_compile_options(rulec-unit PRIVATE -O0)
include(GoogleTest)
gtest_discover_tests(rulec-unit DISCOVERY_MODE PRE_TEST)
