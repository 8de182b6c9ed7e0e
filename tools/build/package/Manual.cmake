# Copies the manual for installing. A link to a file that is installed too goes to its new
# place, and one to any other source file becomes plain text.
function(rulec_copy_manual destination)
  foreach(kind DATA INCLUDE)
    file(RELATIVE_PATH to_${kind} ${CMAKE_INSTALL_FULL_DOCDIR}/docs ${CMAKE_INSTALL_FULL_${kind}DIR})
  endforeach()
  file(GLOB pages CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/docs/*.md)
  file(REMOVE_RECURSE ${destination})
  foreach(page IN LISTS pages)
    file(READ ${PROJECT_SOURCE_DIR}/${page} text)
    string(REGEX REPLACE "\\]\\(\\.\\./(tools/)?(rules|stdlib|editors)" "](${to_DATA}/rulec/\\2" text "${text}")
    string(REGEX REPLACE "\\]\\(\\.\\./tools/[a-z]+/include" "](${to_INCLUDE}" text "${text}")
    string(REPLACE "](../tools/build/package/NOTICE" "](../NOTICE" text "${text}")
    string(REGEX REPLACE "\\[([^]]*)\\]\\(\\.\\./((compiler|runtime|test|tools)/[^)]*)\\)"
           "\\1 (`\\2` in the source)" text "${text}")
    file(WRITE ${destination}/${page} "${text}")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${page})
  endforeach()
endfunction()
