mesher_embed(mesher_world minecraft_files ${CMAKE_CURRENT_LIST_DIR}/blocks.txt)
