find_package(meshoptimizer CONFIG REQUIRED)
target_link_libraries(clipspace PRIVATE meshoptimizer::meshoptimizer)
target_sources(clipspace
  PRIVATE camera.c controller.c family.c levels.c material.c mesh.c mesh_tree.c node.c origin.c
          query.c rays.c scene.c shapes.c tree.c tree_order.c update.c
  PUBLIC FILE_SET HEADERS FILES camera.h controller.h material.h mesh.h node.h scene.h shapes.h)
