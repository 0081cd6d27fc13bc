cadconform_library(SOURCES format.cpp USES core formats/bvbs formats/pxml rules/pxml)
