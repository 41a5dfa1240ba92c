C     LEAPFROG STEPS FROM (1, 0).  Y HOLDS POSITION AND VELOCITY.
      SUBROUTINE CIRCLE (Y)
      INCLUDE 'consts.inc'
      DOUBLE PRECISION Y(4), H, PULL, RADIUS
      EXTERNAL RADIUS
      Y(1) = 1D0
      Y(2) = 0D0
      Y(3) = 0D0
      Y(4) = SQRT(GM)
      H = PERIOD / NSTEPS
      DO 30 I = 1, NSTEPS
         DO 10 K = 1, 2
            Y(K) = Y(K) + H / 2 * Y(K + 2)
   10    CONTINUE
         PULL = GM / RADI
     &US(Y)**3
         DO 20 K = 1, 2
            Y(K + 2) = Y(K + 2) - H * PULL * Y(K)
            Y(K) = Y(K) + H / 2 * Y(K + 2)
   20    CONTINUE
   30 CONTINUE
      END
