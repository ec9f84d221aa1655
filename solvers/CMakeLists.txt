find_package(Eigen3 3.4 REQUIRED NO_MODULE)
add_layer(rbd_solvers PUBLIC rbd_graph PRIVATE Eigen3::Eigen Boost::headers)
