#!/bin/sh
# Runs a command on "alpha", which has a link to "beta". Start it under
# "unshare --mount --net --uts --pid --fork --mount-proc", so that nothing that it makes outlives it.
# It leaves in $RIG a remote shell, "on", and with SLURM=1 it runs Slurm on both hosts.
set -eu
mount -t tmpfs tmpfs /run
printf '127.0.0.1 localhost\n10.99.0.1 alpha\n10.99.0.2 beta\n' > "$RIG/hosts"
mount --bind "$RIG/hosts" /etc/hosts

ip netns add alpha
ip netns add beta
ip link add eth0 netns alpha type veth peer name eth0 netns beta
number=1
for host in alpha beta; do
  ip -n $host address add 10.99.0.$number/24 dev eth0
  ip -n $host link set eth0 up
  ip -n $host link set lo up
  number=2
done

cat > "$RIG/on" <<'SCRIPT'
#!/bin/sh
while [ "${1#-}" != "$1" ]; do shift; done
host=$1
shift
# Like ssh, it passes on no variables.
exec env -i PATH="$PATH" HOME="$HOME" ip netns exec "$host" unshare --uts sh -c "hostname $host; $*"
SCRIPT
chmod +x "$RIG/on"

if [ "${SLURM:-}" = 1 ]; then
  mkdir /run/munge
  head -c 64 /dev/urandom > "$RIG/key"
  chmod 600 "$RIG/key"
  munged --force --key-file="$RIG/key" --log-file="$RIG/munge.log" --pid-file="$RIG/munge.pid" --seed-file="$RIG/seed" 2>/dev/null
  export SLURM_CONF="$RIG/slurm.conf"
  mkdir "$RIG/state" "$RIG/alpha" "$RIG/beta"
  cat > "$SLURM_CONF" <<CONF
ClusterName=test
SlurmctldHost=alpha
SlurmUser=root
StateSaveLocation=$RIG/state
SlurmdSpoolDir=$RIG/%n
TmpFS=$RIG/%n
SlurmctldPidFile=$RIG/slurmctld.pid
SlurmdPidFile=$RIG/%n.pid
SlurmctldLogFile=$RIG/slurmctld.log
SlurmdLogFile=$RIG/%n.log
ProctrackType=proctrack/linuxproc
SlurmdParameters=config_overrides
MailProg=/bin/true
NodeName=alpha,beta CPUs=2
PartitionName=all Nodes=ALL Default=YES State=UP
CONF
  # No cgroup is used. Older releases cannot be told so, but leave version 1 alone until it is needed.
  [ "$(slurmd -V | tr -dc 0-9 | cut -c 1-2)" -lt 24 ] && plugin=cgroup/v1 || plugin=disabled
  echo "CgroupPlugin=$plugin" > "$RIG/cgroup.conf"
  "$RIG/on" alpha "SLURM_CONF=$SLURM_CONF slurmctld"
  for host in alpha beta; do "$RIG/on" $host "SLURM_CONF=$SLURM_CONF slurmd"; done
  tries=0
  until [ "$(ip netns exec alpha sinfo -h -o '%D %T')" = '2 idle' ]; do
    [ $((tries += 1)) -lt 120 ] || { tail "$RIG"/*.log >&2; exit 99; }
    sleep 0.5
  done
fi

ip netns exec alpha unshare --uts sh -c 'hostname alpha; exec "$@"' sh "$@"
