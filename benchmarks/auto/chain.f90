! A chain of Stuart-Landau oscillators with diffusive coupling and fixed ends.
! The unknowns are p and q of each oscillator in turn. PAR(1) is mu.

subroutine func(ndim, u, icp, par, ijac, f, dfdu, dfdp)
  implicit none
  integer, intent(in) :: ndim, icp(*), ijac
  double precision, intent(in) :: u(ndim), par(*)
  double precision, intent(out) :: f(ndim)
  double precision, intent(inout) :: dfdu(ndim, ndim), dfdp(ndim, *)
  double precision :: p, q, growth
  integer :: i

  if (ijac > 0) dfdu = 0
  do i = 1, ndim, 2
    p = u(i)
    q = u(i + 1)
    growth = par(1) - 2 - p**2 - q**2
    f(i:i + 1) = [growth*p - q, growth*q + p]
    if (ijac > 0) then
      dfdu(i, i:i + 1) = [growth - 2*p**2, -1 - 2*p*q]
      dfdu(i + 1, i:i + 1) = [1 - 2*p*q, growth - 2*q**2]
    end if
  end do
  do i = 3, ndim
    f(i) = f(i) + u(i - 2)
    f(i - 2) = f(i - 2) + u(i)
    if (ijac > 0) then
      dfdu(i, i - 2) = 1
      dfdu(i - 2, i) = 1
    end if
  end do
  if (ijac == 2) dfdp(:, 1) = u
end subroutine

subroutine stpnt(ndim, u, par, t)
  implicit none
  integer, intent(in) :: ndim
  double precision, intent(inout) :: u(ndim), par(*)
  double precision, intent(in) :: t

  par(1) = 0
  u = 0
end subroutine
