cmake_minimum_required(VERSION 3.22)
project(CustomEmbedder LANGUAGES CXX)

find_package(ClassFinder 1 REQUIRED)
add_executable(custom_embedder main.cpp)
target_link_libraries(custom_embedder PRIVATE ClassFinder::ClassFinder)
