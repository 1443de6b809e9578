! The model of examples/substrate-inhibition.ode. PAR(1) is rho.

subroutine func(ndim, u, icp, par, ijac, f, dfdu, dfdp)
  implicit none
  integer, intent(in) :: ndim, icp(*), ijac
  double precision, intent(in) :: u(ndim), par(*)
  double precision, intent(out) :: f(ndim)
  double precision, intent(inout) :: dfdu(ndim, ndim), dfdp(ndim, *)
  double precision :: inhibition, rate, slope(2)

  inhibition = 1 + u(1) + 0.1d0*u(1)**2
  rate = u(1)*u(2)/inhibition
  f = [110 - u(1), 0.2d0*(500 - u(2))] - par(1)*rate
  if (ijac == 0) return
  slope = [u(2)*(1 - 0.1d0*u(1)**2)/inhibition**2, u(1)/inhibition]
  dfdu(1, :) = [-1d0, 0d0] - par(1)*slope
  dfdu(2, :) = [0d0, -0.2d0] - par(1)*slope
  if (ijac == 2) dfdp(:, 1) = -rate
end subroutine

subroutine stpnt(ndim, u, par, t)
  implicit none
  integer, intent(in) :: ndim
  double precision, intent(inout) :: u(ndim), par(*)
  double precision, intent(in) :: t

  par(1) = 2
  u = [45.9774d0, 179.887d0]
end subroutine
