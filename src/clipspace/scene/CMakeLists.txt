target_link_libraries(clipspace PRIVATE ${CLIPSPACE_MESHOPTIMIZER_LIBRARY})
target_sources(clipspace
  PRIVATE camera.c controller.c environment.c environment_blur.c family.c levels.c material.c
          mesh.c mesh_tree.c node.c occluder.c origin.c pose.c posing.c query.c rays.c rig.c
          scene.c shader.c shapes.c texture.c tree.c tree_order.c update.c)
clipspace_public_headers(clipspace camera.h controller.h light.h material.h mesh.h node.h pose.h
  scene.h shapes.h texture.h)
