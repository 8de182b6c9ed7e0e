add_subdirectory(oracle)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/runtime/oracle/")
# Of the assemblers in the folders of runtime/native, one is built.
if(RULEC_ASMJIT_LIBRARY)
  list(FILTER sources EXCLUDE REGEX "/runtime/native/none/")
else()
  list(FILTER sources EXCLUDE REGEX "/runtime/native/x86/")
endif()
# GCC's -O3 makes the interpreter's loop about a tenth slower than -O2.
set_source_files_properties(machine/Interpreter.cpp PROPERTIES
  COMPILE_OPTIONS $<$<CONFIG:Release>:-O2>)
rulec_library(rulec_runtime SOURCES ${sources} USES rulec_oracle ${RULEC_ASMJIT_LIBRARY})
target_compile_definitions(rulec_runtime PRIVATE ASMJIT_STATIC RULEC_VERSION="${PROJECT_VERSION}")
