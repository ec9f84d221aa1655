add_layer(rbd_editing PUBLIC rbd_drawing)
