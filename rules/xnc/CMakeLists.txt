cadconform_library(SOURCES editor.cpp format.cpp USES core formats/dstv formats/xml formats/xnc rules/dstv)
