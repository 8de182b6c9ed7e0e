rulec_program(rulec-embed SOURCES embed/Embed.cpp USES rulec_compiler)
rulec_library(rulec_loader SOURCES loader/Loader.cpp USES rulec_compiler rulec_stdlib)

file(GLOB sources CONFIGURE_DEPENDS service/*.cpp)
rulec_library(rulec_service SOURCES ${sources} USES rulec_loader)

file(GLOB sources CONFIGURE_DEPENDS server/*.cpp)
rulec_library(rulec_server SOURCES ${sources} USES rulec_service ${RULEC_EVENT_LIBRARY}
  ${RULEC_HTTP_LIBRARY})
file(GLOB page CONFIGURE_DEPENDS worksheet/*)
set_source_files_properties(server/Files.cpp PROPERTIES
  OBJECT_DEPENDS "${page}" SKIP_UNITY_BUILD_INCLUSION ON)
target_compile_definitions(rulec_server PRIVATE
  RULEC_WORKSHEET="${CMAKE_CURRENT_SOURCE_DIR}/worksheet")

file(GLOB sources CONFIGURE_DEPENDS rulec/*.cpp)
rulec_program(rulec SOURCES ${sources} USES rulec_server ${RULEC_EDIT_LIBRARIES})
target_compile_definitions(rulec PRIVATE RULEC_VERSION="${PROJECT_VERSION}")
if(NOT RULEC_SANITIZE)
  target_link_options(rulec PRIVATE -static-libstdc++ -static-libgcc)
endif()

# Only the two public headers' symbols are exported, so a host may have its own LLVM.
file(GLOB sources CONFIGURE_DEPENDS api/*.cpp)
add_library(rulec_api SHARED ${sources})
rulec_configure(rulec_api)
target_link_libraries(rulec_api PRIVATE rulec_service)
target_link_options(rulec_api PRIVATE
  LINKER:--exclude-libs,ALL LINKER:--wrap=stderr LINKER:--as-needed LINKER:--gc-sections)
target_include_directories(rulec_api INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/api/include>)
target_compile_features(rulec_api INTERFACE cxx_std_17)
set_target_properties(rulec_api PROPERTIES
  OUTPUT_NAME rulec EXPORT_NAME api VERSION ${PROJECT_VERSION} SOVERSION 0
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)

add_library(rulec::api ALIAS rulec_api)
add_executable(rulec::rulec ALIAS rulec)
include(package/RulecAddModule.cmake)
include(package/Install.cmake)
