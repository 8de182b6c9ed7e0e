rulec_program(rulec-embed SOURCES embed/Embed.cpp USES rulec_compiler)

file(GLOB sources CONFIGURE_DEPENDS rulec/*.cpp)
rulec_program(rulec SOURCES ${sources} USES rulec_compiler rulec_stdlib ${RULEC_EDIT_LIBRARY})
target_compile_definitions(rulec PRIVATE RULEC_VERSION="${PROJECT_VERSION}")
if(NOT RULEC_SANITIZE)
  target_link_options(rulec PRIVATE -static-libstdc++ -static-libgcc)
endif()
