# What `cmake --install` and the Debian package hold. All of it can be moved.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
set(cmake_folder ${CMAKE_INSTALL_LIBDIR}/cmake/rulec)
set(data_folder ${CMAKE_INSTALL_DATADIR}/rulec)

install(TARGETS rulec rulec_api EXPORT rulec INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY api/include/ TYPE INCLUDE)
install(EXPORT rulec NAMESPACE rulec:: FILE rulecTargets.cmake DESTINATION ${cmake_folder})
write_basic_package_version_file(rulecConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES package/rulecConfig.cmake package/RulecAddModule.cmake
  ${CMAKE_CURRENT_BINARY_DIR}/rulecConfigVersion.cmake DESTINATION ${cmake_folder})

file(RELATIVE_PATH lib_to_include ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(package/rulec.pc.in rulec.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/rulec.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

install(DIRECTORY ../rules ../stdlib editors lit DESTINATION ${data_folder}
  PATTERN CMakeLists.txt EXCLUDE PATTERN *.h EXCLUDE)
install(FILES editors/rulec.bash RENAME rulec
  DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES ../README.md package/NOTICE TYPE DOC)
install(DIRECTORY ../docs TYPE DOC)

# The notices of what is linked statically, from the packages that it came in.
string(REGEX MATCH "^[0-9]+" gcc_version ${CMAKE_CXX_COMPILER_VERSION})
foreach(package llvm-${LLVM_VERSION_MAJOR}-dev libantlr4-runtime-dev libgmp-dev
                libmpfr-dev libmpfi-dev libasmjit-dev libevent-dev gcc-${gcc_version}-base
                libedit2 libtinfo6 libbsd0 libmd0)
  install(FILES /usr/share/doc/${package}/copyright RENAME ${package}
    DESTINATION ${CMAKE_INSTALL_DOCDIR}/notices OPTIONAL)
endforeach()
foreach(licence Apache-2.0 GPL-3 LGPL-3)
  install(FILES /usr/share/common-licenses/${licence}
    DESTINATION ${CMAKE_INSTALL_DOCDIR}/notices OPTIONAL)
endforeach()

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The rulec project")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS llvm-${LLVM_VERSION_MAJOR}-tools)
  include(CPack)
endif()
