#include "geometry/vsphere.h"
