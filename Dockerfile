# The image of the command line and of the Action. To build it:
#   docker build -t fortran-build .
#   docker build -t fortran-build --build-arg DEBIAN=trixie .
#   docker build -t fortran-build --target flang .
ARG DEBIAN=bookworm

FROM docker.io/library/node:24-${DEBIAN}-slim AS toolchain
# qemu-user holds an emulator for each of some thirty processors, and one is needed. Of libcairo2-dev, whose dependencies
# are large, only the headers are. The other files that are deleted come with packages that are needed, and are never used.
RUN apt-get update \
 && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends \
      gfortran gcc g++ libc6-dev binutils libopenmpi-dev openmpi-bin libopenblas-pthread-dev libblas-dev liblapack-dev \
      libnetcdff-dev libhdf5-dev libfftw3-dev \
      qemu-user patchelf pkgconf make cmake ninja-build meson autoconf automake libtool fypp \
      git ca-certificates tini libcairo2 libx11-dev fonts-liberation \
 && (cd /tmp && apt-get download libcairo2-dev && dpkg-deb --fsys-tarfile libcairo2-dev_*.deb | tar -xC / ./usr/include/cairo) \
 && rm /tmp/*.deb \
 && find /usr/bin -name 'qemu-*' ! -name qemu-x86_64 -delete \
 && rm -f /usr/lib/*/libicu*.a /usr/lib/*/libxml2.a /usr/lib/*/liblapack_pic.a /usr/lib/*/pmix2/lib/libpmix.a \
      /usr/bin/*lto-dump* /usr/bin/*dwp /usr/bin/git-shell /usr/bin/scalar \
 && rm -f /usr/lib/gcc/*/*/lib[tl]san.a /usr/lib/*/libmlx*.a /usr/lib/*/libnl-*.a /usr/lib/*/libhwloc.a /usr/lib/*/libevent*.a \
 && (cd /usr/lib/git-core && rm -f git-daemon git-http-backend git-http-push git-imap-send git-shell scalar) \
 && (cd /usr/lib/*/perl/5.*.* && rm -rf CORE auto/Unicode/Collate auto/Encode/CN auto/Encode/JP auto/Encode/KR auto/Encode/TW) \
 && rm -rf /usr/include/unicode /usr/share/javascript /usr/share/man/man1/* /usr/lib/*/gprofng \
      /usr/share/perl/*/Unicode/Collate /usr/lib/python3*/pydoc_data /var/cache/debconf/*-old \
 && find /usr/share/doc -type f ! -name copyright -delete \
 && rm -rf /var/lib/apt/lists/* /var/cache/apt/* /usr/share/locale/* \
 && git config --system safe.directory '*' \
 && install -d -m 1777 /cache /work

FROM toolchain AS cli
COPY package.json LICENSE /opt/fortran-build/
COPY runtime /opt/fortran-build/runtime
COPY dist /opt/fortran-build/dist
COPY container/entrypoint.sh /opt/fortran-build/
RUN chmod -R a+rX /opt/fortran-build \
 && chmod a+x /opt/fortran-build/dist/cli.js /opt/fortran-build/dist/bin/* \
 && ln -s /opt/fortran-build/dist/bin/pg* /opt/fortran-build/dist/bin/if77 /opt/fortran-build/dist/bin/fortran-build /usr/local/bin/
ENV LANG=C.UTF-8
WORKDIR /work
# tini passes signals on, and reaps the children that a test leaves.
ENTRYPOINT ["tini", "-s", "--", "sh", "/opt/fortran-build/entrypoint.sh"]
CMD ["--help"]

FROM cli AS flang
RUN apt-get update \
 && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends flang-19 libomp-19-dev \
 && rm -rf /var/lib/apt/lists/* /var/cache/apt/* \
 && ln -sf flang-new-19 /usr/bin/flang

# The last stage is the one that is built by default.
FROM cli
