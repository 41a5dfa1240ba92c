C     ONE REVOLUTION OF A CIRCULAR ORBIT, IN THE STYLE OF A CARD DECK.  ORB00010
      DOUBLE PRECISION Y(4)                                             ORB00020
      CALL CIRCLE (Y)                                                   ORB00030
      WRITE (*, 10) Y(1), ABS(Y(2))                                     ORB00040
   10 FORMAT (20HIT'S BACK AT X, Y = , 2F8.4)                           ORB00050
      END                                                               ORB00060
