# Lists the files of the worksheet for server/Files.cpp, with the browser libraries if
# `tools/dev page` has bundled them.
set(RULEC_PAGE_LIBRARIES ${PROJECT_SOURCE_DIR}/build-page/bundle CACHE PATH
  "The bundled browser libraries; without them the page has plain fields")

set(listing "")
set(embedded "")
function(rulec_serve_folder folder prefix)
  file(GLOB_RECURSE files RELATIVE ${folder} CONFIGURE_DEPENDS ${folder}/*)
  list(FILTER files EXCLUDE REGEX "^\\.|tsconfig|\\.d\\.ts$")
  foreach(file IN LISTS files)
    string(MAKE_C_IDENTIFIER "RulecPage${prefix}${file}" name)
    string(APPEND listing "RULEC_FILE(${name}, \"${prefix}${file}\", \"${folder}/${file}\")\n")
    list(APPEND embedded ${folder}/${file})
  endforeach()
  return(PROPAGATE listing embedded)
endfunction()
rulec_serve_folder(${CMAKE_CURRENT_SOURCE_DIR}/server/worksheet /)
rulec_serve_folder(${RULEC_PAGE_LIBRARIES} /libraries/)

file(CONFIGURE OUTPUT page/PageFiles.inc CONTENT "${listing}" @ONLY)
target_include_directories(rulec_server PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/page)
set_source_files_properties(server/Files.cpp PROPERTIES
  OBJECT_DEPENDS "${embedded}" SKIP_UNITY_BUILD_INCLUSION ON)
