FFLAGS = -O2 -fdefault-real-8 -march=native -fPIC -DMEAN_LEVEL=2
PREFIX = /opt/tides

tide: src/main.f90 libtides.so
	$(FC) $(FFLAGS) -o $@ $< -L. -ltides -Wl,-rpath,'$$ORIGIN'

libtides.so: tides.o
	$(FC) -shared -o $@ $^

tides.o: src/tides.F90
	$(FC) $(FFLAGS) -c $<

tests/noon: tests/noon.f90 tides.o
	$(FC) $(FFLAGS) -o $@ $^

check: tests/noon
	cd tests && ./noon

install: tide
	install -D -t $(DESTDIR)$(PREFIX)/bin tide
	install -D -t $(DESTDIR)$(PREFIX)/lib libtides.so
	install -D -m 644 -t $(DESTDIR)$(PREFIX)/share/tides tests/noon.txt
