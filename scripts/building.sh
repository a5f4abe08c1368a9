# What the two builds share: Firedrake and its Python packages, on a PETSc that is there already.
# Sourced with the build's folder as $1.

PETSC_VERSION=3.26.0
FIREDRAKE_VERSION=2026.10.0

scripts=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
source "$scripts/steps.sh"
mkdir -p "${1:?usage: $0 FOLDER}"
prefix=$(cd "$1" && pwd)
pip=("$prefix/venv/bin/python" -m pip)
pins=(--constraint "$scripts/pins.txt")
jobs=$(cores)
export CMAKE_BUILD_PARALLEL_LEVEL=$jobs

# make_venv PYTHON [OPTION...]
make_venv() {
    "$1" -m venv --clear "${@:2}" "$prefix/venv"
    "${pip[@]}" install "${pins[@]}" --upgrade pip setuptools wheel
}

install_build_tools() {
    "${pip[@]}" install "${pins[@]}" Cython firedrake-rtree libsupermesh mpi4py numpy \
        petsctools pkgconfig pybind11 rtree
}

# compile PACKAGE [OPTION...]: pip's cache may hold a wheel that is linked to another PETSc or MPI.
compile() { "${pip[@]}" install "${pins[@]}" --no-cache-dir --no-deps --force-reinstall "$@"; }

# Firedrake passes PETSc's files to h5py, so both need one HDF5. With build isolation, h5py would
# first compile an old mpi4py for nine minutes.
compile_h5py() { CC=mpicc HDF5_MPI=ON compile h5py --no-build-isolation --no-binary h5py; }

build_firedrake() {
    # Firedrake must see petsc4py and h5py; its dependencies need build isolation.
    CFLAGS="-O2 -g0" compile "firedrake==$FIREDRAKE_VERSION" --no-build-isolation
    "${pip[@]}" install "${pins[@]}" "firedrake[netgen,vtk]==$FIREDRAKE_VERSION"
    cd "$prefix"
    "$prefix/venv/bin/python" -c 'import firedrake.adjoint, netgen.occ'
}
