cadconform_library(SOURCES format.cpp USES core formats/unicam formats/pxml rules/pxml)
