# rulec_add_module(NAME SOURCE [OUTPUT image] [DEPENDS file...])
#
# Adds the target NAME, which compiles SOURCE to an image: NAME.rlc in the build
# folder by default. It is made again when SOURCE, a file that it imports or one of
# DEPENDS changes. NAME_IMAGE is set to the image's path.
cmake_policy(PUSH)
if(POLICY CMP0116)
  cmake_policy(SET CMP0116 NEW)
endif()
function(rulec_add_module name source)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "OUTPUT" "DEPENDS")
  if(NOT arg_OUTPUT)
    set(arg_OUTPUT ${name}.rlc)
  endif()
  get_filename_component(source "${source}" ABSOLUTE)
  get_filename_component(image "${arg_OUTPUT}" ABSOLUTE BASE_DIR "${CMAKE_CURRENT_BINARY_DIR}")
  # Before CMake 3.20, only Ninja reads such a file.
  if(CMAKE_GENERATOR MATCHES Ninja OR CMAKE_VERSION VERSION_GREATER_EQUAL 3.20)
    set(imports DEPFILE "${image}.d")
  endif()
  add_custom_command(
    OUTPUT "${image}"
    COMMAND rulec::rulec compile "${source}" -o "${image}" --depfile "${image}.d"
    ${imports}
    DEPENDS "${source}" ${arg_DEPENDS} rulec::rulec
    VERBATIM)
  add_custom_target(${name} ALL DEPENDS "${image}")
  set(${name}_IMAGE "${image}" PARENT_SCOPE)
endfunction()
cmake_policy(POP)
