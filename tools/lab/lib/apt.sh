# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # common.sh comes first
# An apt of our own for each suite and architecture, which leaves the host's set-up alone.

# host_mirror PATTERN: print where the host gets the suites that match PATTERN.
# shellcheck disable=SC2016 # the fields are apt's
host_mirror() {
	{
		apt-get indextargets --format '$(RELEASE) $(REPO_URI)' 'Origin: Debian'
		# The origin is unknown until the host has fetched its lists.
		apt-get indextargets --no-release-info --format '$(RELEASE) $(REPO_URI)' \
			'Component: main'
	} | awk -v suite="^($1)\$" '$1 ~ suite && !found++ { print $2 }'
}

apt_sources() {
	local base=${1%-backports} host main security
	local deb='deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg]'

	host=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
	main=$(host_mirror "$host|(old)*stable")
	[ -n "$main" ] || die "the host's apt sources name no Debian mirror"
	security=$(host_mirror '.*-security')
	echo "$deb $main $base main"
	echo "$deb ${security:-${main%/}-security} $base-security main"
	[ "$base" = "$1" ] || echo "$deb $main $1 main"
}

apt_update() {
	quietly apt-get update --error-on=any
}

apt_create() {
	say "fetching the package lists of $1 for $2"
	mkdir -p lists/partial archives/partial empty
	touch status
	(umask 077 && apt_sources "$1" >sources.list)
	cat >apt.conf <<-END
		Dir::State "$PWD";
		Dir::State::status "$PWD/status";
		Dir::Cache "$PWD";
		Dir::Cache::pkgcache "pkgcache.bin";
		Dir::Etc::sourcelist "$PWD/sources.list";
		Dir::Etc::sourceparts "$PWD/empty";
		Dir::Etc::preferences "$PWD/preferences";
		Dir::Etc::preferencesparts "$PWD/empty";
		APT::Architecture "$2";
		#clear APT::Architectures;
		APT::Architectures { "$2"; };
		APT::Install-Recommends "false";
		APT::Sandbox::User "$(id -un)";
		Acquire::Languages "none";
		Acquire::Retries "3";
		Acquire::IndexTargets::deb::DEP-11::DefaultEnabled "false";
		Acquire::IndexTargets::deb::Contents-deb::DefaultEnabled "false";
		Debug::NoLocking "true";
		#clear APT::Update::Pre-Invoke;
		#clear APT::Update::Post-Invoke;
		#clear APT::Update::Post-Invoke-Success;
	END
	printf 'Package: *\nPin: release n=%s\nPin-Priority: 500\n' "$1" >preferences
	apt_state=$PWD
	apt_update
}

# Inside the lab's scripts, these two see the state that apt_select chose, once it has.
apt-get() {
	command apt-get ${apt_state:+-c "$apt_state/apt.conf"} "$@"
}

apt-cache() {
	command apt-cache -c "$apt_state/apt.conf" "$@"
}

apt_refresh() {
	# Old versions leave the archive, so old lists name files that are gone.
	[ -n "$(find "$apt_state.done" -mmin +360)" ] || return 0
	apt_update
	touch "$apt_state.done"
}

# apt_select SUITE ARCH
apt_select() {
	apt_state=
	need debian-archive-keyring xz-utils
	once "$cache/apt/$1-$2" apt_create "$1" "$2"
	apt_state=$cache/apt/$1-$2
	locked "$apt_state" apt_refresh
}

# apt_dependency PACKAGE PATTERN: print the first dependency that matches.
apt_dependency() {
	apt-cache depends --important "$1" |
		awk -v name="^$2" '$2 ~ name && !found++ { print $2 } END { exit !found }' ||
		die "$1 depends on nothing like $2"
}

# apt_unpack PACKAGE...: unpack just these into the working folder.
apt_unpack() {
	local deb

	mkdir .debs
	(cd .debs && quietly apt-get download "$@")
	for deb in .debs/*.deb; do
		dpkg-deb --fsys-tarfile "$deb" | tar -x --keep-directory-symlink --no-same-owner
	done
	rm -r .debs
}

# apt_closure PACKAGE...: print these and all that they depend on.
apt_closure() {
	apt-get install --simulate "$@" | awk '$1 == "Inst" { print $2 }' ||
		die "Debian cannot supply: $*"
}
