rulec_program(rulec-embed SOURCES build/Embed.cpp USES rulec_compiler)
rulec_layer(jobs USES rulec_compiler rulec_stdlib)
rulec_layer(server USES rulec_jobs ${RULEC_EVENT_LIBRARY} ${RULEC_HTTP_LIBRARY})
include(build/Page.cmake)
target_compile_definitions(rulec_server PUBLIC RULEC_TOOLS="${CMAKE_CURRENT_SOURCE_DIR}")

file(GLOB sources CONFIGURE_DEPENDS cli/*.cpp)
rulec_program(rulec SOURCES ${sources} USES rulec_server ${RULEC_EDIT_LIBRARIES})
file(GLOB project CONFIGURE_DEPENDS lit/*.py lit/project/*)
set_source_files_properties(cli/New.cpp cli/Lit.cpp PROPERTIES
  OBJECT_DEPENDS "${project}" SKIP_UNITY_BUILD_INCLUSION ON)
target_compile_definitions(rulec PRIVATE RULEC_VERSION="${PROJECT_VERSION}")
if(NOT RULEC_SANITIZE)
  target_link_options(rulec PRIVATE -static-libstdc++ -static-libgcc)
endif()

# Only the two public headers' symbols are exported, so a host may have its own LLVM.
file(GLOB sources CONFIGURE_DEPENDS lib/*.cpp)
add_library(rulec_api SHARED ${sources})
rulec_configure(rulec_api)
target_link_libraries(rulec_api PRIVATE rulec_jobs)
target_link_options(rulec_api PRIVATE
  LINKER:--exclude-libs,ALL LINKER:--wrap=stderr LINKER:--as-needed LINKER:--gc-sections)
target_include_directories(rulec_api INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/lib/include>)
target_compile_features(rulec_api INTERFACE cxx_std_17)
set_target_properties(rulec_api PROPERTIES
  OUTPUT_NAME rulec EXPORT_NAME api VERSION ${PROJECT_VERSION} SOVERSION 0
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)

add_library(rulec::api ALIAS rulec_api)
add_executable(rulec::rulec ALIAS rulec)
include(build/package/RulecAddModule.cmake)
include(build/package/Install.cmake)
