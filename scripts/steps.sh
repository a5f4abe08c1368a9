# Logged, resumable set-up steps. Sourced by the other scripts.

say() { echo "phasetop: $*" >&2; }

fail() {
    say "$*"
    exit 1
}

# lock FOLDER: wait until no other process sets FOLDER up. The lock ends with this shell.
lock() {
    mkdir -p "$1"
    exec 9>"$1/lock"
    flock -n 9 || { say "Waiting for another set-up of $1 ..." && flock 9; }
}

# cores: how many cores this process may use. `nproc` alone would obey OpenMP's limits.
cores() { env -u OMP_NUM_THREADS -u OMP_THREAD_LIMIT nproc; }

# report LOG: until it is killed or its parent ends, say now and then how far LOG has come.
report() {
    local start=$SECONDS
    exec 9>&-
    while sleep "${PHASETOP_REPORT_SECONDS:-30}" >/dev/null 2>&1 && kill -0 $$ 2>/dev/null; do
        say "  $((SECONDS - start)) s: $(grep '[[:alnum:]]' "$1" | tail -n 1 | tr -s ' ' | cut -c -70)"
    done
}

# step NAME TITLE COMMAND...: run COMMAND unless NAME.done exists, with its output in NAME.log.
step() {
    local name=$1 title=$2 start=$SECONDS status reporter
    shift 2
    [ -e "$name.done" ] && return
    say "$title ..."
    report "$name.log" &
    reporter=$!
    set +e # Inside an `if` or `||`, bash would ignore the step's own `set -e`.
    (set -e; "$@") >"$name.log" 2>&1 </dev/null
    status=$?
    kill $reporter && wait $reporter 2>/dev/null
    set -e
    if [ $status -ne 0 ]; then
        tail -n 30 "$name.log" >&2
        fail "Failed: $title. The whole log is $name.log. Run the command again to go on."
    fi
    touch "$name.done"
    say "... done in $((SECONDS - start)) s."
}

# outside_mpi COMMAND...: run COMMAND as a process of its own, even if this shell is an MPI rank.
outside_mpi() {
    (
        unset "${!OMPI_COMM_@}" "${!OMPI_MCA_orte@}" "${!OMPI_MCA_ess@}" "${!OMPI_MCA_pmix@}" \
            "${!OMPI_APP_@}" "${!PMIX_@}" "${!PMI_@}" "${!SLURM_@}"
        "$@"
    )
}

# conda_program: print the program that can install from conda-forge, or fail if there is none.
conda_program() { type -P micromamba || type -P mamba || type -P conda; }

# use_conda PREFIX: take MPI, the compilers and PETSc from a conda environment.
use_conda() {
    export PATH=$1/bin:$PATH PETSC_DIR=$1 SLEPC_DIR=$1 PYTHONNOUSERSITE=1
    unset PETSC_ARCH
    # PyOP2 does not know the compilers by their long names, and would link with no -shared.
    export OMPI_CC=gcc OMPI_CXX=g++ OMPI_FC=gfortran
    # Ranks on one machine need no network, and Open MPI complains of one that has no route.
    if [ "${OMPI_COMM_WORLD_LOCAL_SIZE:-none}" = "${OMPI_COMM_WORLD_SIZE:-}" ]; then
        export OMPI_MCA_btl=${OMPI_MCA_btl:-self,sm}
    fi
}

# need_packages NAME PACKAGE...: install those of Debian's packages that are missing, as step NAME.
need_packages() {
    local name=$1 package missing=() as_root=()
    for package in "${@:2}"; do
        dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' ||
            missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    if [ "$(id -u)" -ne 0 ]; then
        command -v sudo >/dev/null && { sudo -n true 2>/dev/null || sudo -v; } ||
            fail "Ask an administrator to run this, then try again: apt-get install ${missing[*]}"
        as_root=(sudo)
    fi
    rm -f "$name.done"
    step "$name" "Installing system packages (about 1 minute)" install_packages
}

install_packages() {
    # An interrupted apt-get leaves packages unconfigured, and refuses to go on until they are.
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive dpkg --configure -a
    "${as_root[@]}" apt-get update
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y --no-install-recommends -o DPkg::Lock::Timeout=600 "${missing[@]}"
}
