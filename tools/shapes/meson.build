shapes_dep = declare_dependency()
