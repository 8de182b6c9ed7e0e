add_subdirectory(oracle)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/runtime/oracle/")
rulec_library(rulec_runtime SOURCES ${sources} USES rulec_oracle)
