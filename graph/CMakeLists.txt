add_layer(rbd_graph PUBLIC fmt::fmt Threads::Threads PRIVATE Boost::headers)
