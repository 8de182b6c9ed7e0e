# rulec_add_module(NAME SOURCE [OUTPUT image] [DEPENDS file...])
#
# Adds the target NAME, which compiles SOURCE to an image: NAME.rlc in the build
# folder by default. DEPENDS lists the files that SOURCE imports. NAME_IMAGE is set
# to the image's path.
function(rulec_add_module name source)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "OUTPUT" "DEPENDS")
  if(NOT arg_OUTPUT)
    set(arg_OUTPUT ${name}.rlc)
  endif()
  get_filename_component(source "${source}" ABSOLUTE)
  get_filename_component(image "${arg_OUTPUT}" ABSOLUTE BASE_DIR "${CMAKE_CURRENT_BINARY_DIR}")
  add_custom_command(
    OUTPUT "${image}"
    COMMAND rulec::rulec compile "${source}" -o "${image}"
    DEPENDS "${source}" ${arg_DEPENDS} rulec::rulec
    VERBATIM)
  add_custom_target(${name} ALL DEPENDS "${image}")
  set(${name}_IMAGE "${image}" PARENT_SCOPE)
endfunction()
