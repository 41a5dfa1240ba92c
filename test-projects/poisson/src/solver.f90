!> Solves -laplacian(u) = f with u = 0 on the boundary, by conjugate gradients on the five-point stencil.
module solver
  use slab, only: wp, slab_t, new_slab
  implicit none
  private
  public :: error_on_grid

  real(wp), parameter :: pi = acos(-1.0_wp)

contains

  !> The largest error for the f whose exact solution is x (1 - x) exp(x) sin(pi y).
  real(wp) function error_on_grid(n)
    integer, intent(in) :: n
    type(slab_t) :: band
    real(wp), allocatable, dimension(:, :) :: u, exact, source
    real(wp) :: h, x
    integer :: i, j

    band = new_slab(n)
    h = 1.0_wp / (n + 1)
    allocate (u(0:n + 1, band%first - 1:band%last + 1), source=0.0_wp)
    allocate (exact, source, source=u)
    do j = band%first, band%last
      do i = 1, n
        x = i * h
        exact(i, j) = x * (1 - x) * exp(x) * sin(pi * j * h)
        source(i, j) = h**2 * (x * (x + 3) * exp(x) * sin(pi * j * h) + pi**2 * exact(i, j))
      end do
    end do
    call solve(band, source, u)
    error_on_grid = band%largest(maxval(abs(u - exact)))
  end function error_on_grid

  subroutine solve(band, source, u)
    type(slab_t), intent(in) :: band
    real(wp), intent(in) :: source(0:, band%first - 1:)
    real(wp), intent(inout) :: u(0:, band%first - 1:)
    real(wp), allocatable, dimension(:, :) :: residual, direction, image
    real(wp) :: norm, goal, step, previous
    integer :: iteration, j, n

    n = band%n
    allocate (residual, direction, image, source=source)
    norm = band%dot(residual, residual)
    goal = 1e-24_wp * norm
    do iteration = 1, 10 * n
      call band%exchange_edges(direction)
      !$omp parallel do
      do j = band%first, band%last
        image(1:n, j) = 4 * direction(1:n, j) - direction(0:n - 1, j) - direction(2:n + 1, j) &
                        - direction(1:n, j - 1) - direction(1:n, j + 1)
      end do
      step = norm / band%dot(direction, image)
      associate (first => band%first, last => band%last)
        u(:, first:last) = u(:, first:last) + step * direction(:, first:last)
        residual(:, first:last) = residual(:, first:last) - step * image(:, first:last)
      end associate
      previous = norm
      norm = band%dot(residual, residual)
      if (norm <= goal) return
      direction = residual + norm / previous * direction
    end do
    error stop 'conjugate gradients did not converge'
  end subroutine solve
end module solver
