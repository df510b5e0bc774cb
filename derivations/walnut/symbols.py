"""The symbols of the walnut paper, and those that the chapter adds."""

from derivations.quantities.notation import Notation

notation = Notation()
symbol, function = notation.symbol, notation.function

# The problem
vartheta = function("ϑ", r"\vartheta", "temperature of the nut", "K")
vartheta_mean = function("ϑ̄", r"\bar\vartheta", "mean temperature of the nut", "K")
r = symbol("r", "r", "distance from the centre", "m", (0.002, 0.012))
tau = symbol("τ", r"\tau", "time in the dryer", "s", (100, 3000))
R = symbol("R", "R", "outer radius", "m", (0.017, 0.02))
r1 = symbol("r1", "r_1", "radius of the kernel", "m", (0.014, 0.017))
r_star = symbol("r*", "r^*", "kernel radius over outer radius", "1", (0.8, 0.95))
lam = symbol("λ", r"\lambda", "thermal conductivity", "W/(m*K)", (0.1, 0.25))
c = symbol("c", "c", "specific heat capacity", "J/(kg*K)", (1500, 2500))
gamma = symbol("γ", r"\gamma", "density", "kg/m^3", (700, 1100))
a = symbol("a", "a", r"thermal diffusivity, $\lambda/(c\gamma)$", "m^2/s", (6e-8, 2e-7))
alpha = symbol("α", r"\alpha", "heat transfer coefficient at the surface", "W/(m^2*K)", (5, 50))
H = symbol("H", "H", r"relative transfer coefficient, $\alpha/\lambda$", "1/m", (30, 300))
vartheta0 = symbol("ϑ0", r"\vartheta_0", "starting temperature of the nut", "K", (283, 298))
t0 = symbol("t0", "t_0", "starting temperature of the air", "K", (303, 323))
Delta_t = symbol("Δt", r"\Delta t_\tau", "air temperature less nut temperature", "K", (1, 30))
q = symbol("q", "q", "heat that evaporation draws from a unit volume", "W/m^3", (1e3, 3e4))
q0 = symbol("q0", "q_0", "evaporation's sink at the start", "W/m^3", (1e3, 3e4))
k1 = symbol("k1", "k_1", "rate at which the sink decays", "1/s", (1e-5, 1e-3))
k2 = symbol("k2", "k_2", "rate at which the temperature difference decays", "1/s", (1e-5, 1e-3))

# The general equation (1)
t = function("t", "t", "temperature, in (1) only", "K")
Gamma = symbol("Γ", r"\Gamma", "0 for a slab, 1 for a cylinder, 2 for a sphere", "1", (0, 2))
q_v = symbol("qv", "q_v", "heat source in a unit volume, in (1) only", "W/m^3", (1e3, 3e4))
density = symbol("ρ", r"\rho", "density, in (1) only", "kg/m^3", (700, 1100), real=True)
minus_plus = symbol("∓", r"\mp", "minus for a sink, plus for a source", "1", (-1, 1), real=True)

# The transform
s = symbol("s", "s", "Laplace variable", "1/s", (1e-4, 1e-2), complex=True)
theta = function("θ", r"\theta", "Laplace image of the temperature", "K*s")
c1 = symbol("c1", "c_1", "constant of integration in (16), (17)", "K*s*m", (1, 9), complex=True)
c2 = symbol("c2", "c_2", "constant of integration in (16), (17)", "K*s*m", (1, 9), complex=True)
phi1 = function("φ1", r"\varphi_1", "numerator of the surface's part of the image", "K")
psi1 = function("ψ1", r"\psi_1", "denominator of the surface's part", "1/s", primed=True)
phi2 = function("φ2", r"\varphi_2", "numerator of the sink's part of the image", "K/s")
psi2 = function("ψ2", r"\psi_2", "denominator of the sink's part", "1/s^2")
n = symbol("n", "n", "number of a root", "1", (1, 5), integer=True, positive=True)
mu = notation.sequence("μ", r"\mu", "root of the characteristic equation")
s_n = symbol("s_n", "s_n", "pole of the image", "1/s", (-1, -1e-3), negative=True)
s_root = notation.sequence("s", "s", r"root of $\psi_2$", "1/s", signed=True)
R1 = symbol("R1", "R_1", "undefined; stands in (26) where $k_1$ belongs", "1/s", (1e-5, 1e-3))

# The steady profile
c1_r = function("c1", "c_1", "varied constant in (30)–(32)", "K*m", primed=True)
c2_r = function("c2", "c_2", "varied constant in (30)–(32)", "K", primed=True)
c1_fixed = symbol("c1", "c_1", "a constant, before it is varied", "K*m", (1, 9), real=True)
c2_fixed = symbol("c2", "c_2", "a constant, before it is varied", "K", (1, 9), real=True)
A1 = symbol("A1", "A_1", "constant of integration in (32)", "K*m", (1, 9), real=True)
A2 = symbol("A2", "A_2", "constant of integration in (32)", "K", (283, 303), real=True)

# Statements in the text
E_dryer = symbol("E", "E", "heat that a dryer spends on a kilogram of water", "J/kg", (5e6, 6e6))
E_ideal = symbol(
    "Eideal",
    r"E_\mathrm{ideal}",
    "heat for a kilogram of water, in an ideal dryer",
    "J/kg",
    (2e6, 3e6),
)
megajoule_per_kg = symbol("MJ/kg", r"\text{MJ/kg}", "a unit", "J/kg", (1e6, 1e6))

# The dimensionless form
Theta = function("Θ", r"\Theta", r"temperature, $(\vartheta-\vartheta_0)/(t_0-\vartheta_0)$")
Theta_image = function("Θ̂", r"\hat\Theta", "Laplace image of Θ")
Theta_mean = function("Θ̄", r"\bar\Theta", "mean of Θ over the nut")
rho = symbol("ρ", r"\xi", "position, $r/R$", "1", (0.1, 0.7))
Fo = symbol("Fo", r"\mathrm{Fo}", r"Fourier number, $a\tau/R^2$", "1", (0.02, 2))
p = symbol("p", "p", "Laplace variable that goes with Fo", "1", (0.1, 20), complex=True)
Bi = symbol("Bi", r"\mathrm{Bi}", "Biot number, $HR$", "1", (0.5, 5))
Pd1 = symbol("Pd1", r"\mathrm{Pd}_1", "Predvoditelev number of the sink, $k_1R^2/a$", "1", (0.1, 9))
Pd2 = symbol("Pd2", r"\mathrm{Pd}_2", "Predvoditelev number of the flux, $k_2R^2/a$", "1", (0.1, 9))
Po = symbol(
    "Po",
    r"\mathrm{Po}",
    r"Pomerantsev number, $q_0R^2/(\lambda(t_0-\vartheta_0))$",
    "1",
    (0.1, 5),
)
F = symbol("F", "F", "profile that follows the decaying flux", real=True)
M = symbol("M", "M_n", "shape and size of a free mode", real=True)
S = symbol("S", "S", "cooling by the sink", real=True)

# A kernel in a shell
K = symbol("K", "K", "conductivity of the shell over that of the kernel", "1", (0.3, 3))
kappa = symbol("κ", r"\kappa", "diffusivity of the shell over that of the kernel", "1", (0.3, 3))
kernel_image = function("Θ̂k", r"\hat\Theta_\mathrm{k}", "image of the temperature in the kernel")
shell_image = function("Θ̂s", r"\hat\Theta_\mathrm{s}", "image of the temperature in the shell")
Y = function("Y", "Y", "solution in the kernel that is finite at the centre")
U = function("U", "U", "the kernel's solution, continued through the shell")
V = function("V", "V", "solution in the shell that fits air at Θ = 0")
m = symbol("m", "m", r"$\sqrt{p/\kappa}$", complex=True)
D = symbol("D", "D", "denominator of the response to the air", complex=True)
W = symbol("W", "W", "denominator of the response to the sink", complex=True)
S_image = symbol("Ŝ", r"\hat S", "image of the cooling by the sink", complex=True)

# Design
h = symbol("h", "G", "rise for each kelvin that the air is warmer than the nut was")
e = symbol("e", r"\Delta\vartheta_\mathrm{e}", "cooling by evaporation", "K", (1, 9), real=True)
t_limit = symbol("tlim", r"t_\mathrm{lim}", "temperature that the kernel must not pass", "K")
L = symbol("L", "L", "latent heat of water", "J/kg")
