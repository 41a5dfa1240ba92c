# One program, built in four ways by tools that believe that they have the PGI compiler.
FC = pgfortran
CC = pgcc
FFLAGS = -fastsse -Mipa=fast,inline -Mdclchk -Ktrap=fp -tp x86-64,x86-64-v3

sum: sum.o series.o series_terms.o series_sum.o root.o
	$(FC) $(FFLAGS) -o $@ $^

check: sum
	./sum

%.o: %.f90
	$(FC) $(FFLAGS) -c $<

%.o: %.F90
	$(FC) $(FFLAGS) -c $<

%.o: %.c
	$(CC) $(FFLAGS) -c $<

sum.o series_terms.o: series.o
series_sum.o: series_terms.o
