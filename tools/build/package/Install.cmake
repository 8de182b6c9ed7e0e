# What `cmake --install` and the Debian package hold. All of it can be moved.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
set(cmake_folder ${CMAKE_INSTALL_LIBDIR}/cmake/rulec)
set(data_folder ${CMAKE_INSTALL_DATADIR}/rulec)

install(TARGETS rulec rulec_api EXPORT rulec INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY lib/include/ TYPE INCLUDE)
install(EXPORT rulec NAMESPACE rulec:: FILE rulecTargets.cmake DESTINATION ${cmake_folder})
write_basic_package_version_file(rulecConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES build/package/rulecConfig.cmake build/package/RulecAddModule.cmake
  ${CMAKE_CURRENT_BINARY_DIR}/rulecConfigVersion.cmake DESTINATION ${cmake_folder})

file(RELATIVE_PATH lib_to_include ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(build/package/rulec.pc.in rulec.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/rulec.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

install(DIRECTORY ../rules ../stdlib editors lit DESTINATION ${data_folder}
  PATTERN CMakeLists.txt EXCLUDE PATTERN *.h EXCLUDE)
install(FILES editors/rulec.bash RENAME rulec
  DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
include(build/package/Manual.cmake)
include(build/package/Notices.cmake)
rulec_copy_manual(${PROJECT_BINARY_DIR}/manual)
install(FILES ../README.md build/package/NOTICE ${PROJECT_BINARY_DIR}/copyright TYPE DOC)
install(DIRECTORY ../docs TYPE DOC PATTERN *.md EXCLUDE)
install(DIRECTORY ${PROJECT_BINARY_DIR}/manual/docs ${PROJECT_BINARY_DIR}/notices TYPE DOC)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The rulec project")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS z3)
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS llvm-${LLVM_VERSION_MAJOR}-tools)
  include(CPack)
endif()
