include("${CMAKE_CURRENT_LIST_DIR}/rulecTargets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/RulecAddModule.cmake")
