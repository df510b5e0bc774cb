"""The symbols of the vibratory mill paper, and those that the chapter adds.

We print h for the heater (н), 3 for the grain (з), g for the gas (пс) and s for saturation.
"""

from functools import partial

from derivations.methods.coupled import Modes
from derivations.quantities.notation import Notation

notation = Notation()
symbol, function = notation.symbol, notation.function
state = partial(function, bare=True)
signed = partial(symbol, real=True)
_ALPHA, _HEAT = "W/(m^2*K)", "J/(kg*K)"

# Contact
tau = symbol("τ", r"\tau", "time", "s", (1, 200))
tau_k = symbol("τk", r"\tau_k", "time of one contact", "s", (0.01, 1))
depth = symbol("z", "z", "depth in the grain", "m", (1e-5, 1e-3))
Q = symbol("Q", "Q", "heat flow from the wall", "W", (10, 1e4))
Q_tau = symbol("Qτ", r"Q_\tau", "heat passed in one contact", "J", (10, 1e4))
F = symbol("F", "F", "heated surface; in (10)–(13) also that of evaporation", "m^2", (0.2, 0.8))
lam = symbol("λ", r"\lambda", "thermal conductivity of the grain", "W/(m*K)", (0.1, 0.25))
c = symbol("c", "c", "heat capacity of the bed, in (1)–(3)", _HEAT, (1500, 2500))
rho = symbol("ρ", r"\rho", "density of the bed", "kg/m^3", (700, 1400))
theta_wall = symbol("θh", r"\theta_h", "fixed temperature of the wall", "K", (345, 400))
theta_grain = symbol("θ3", r"\theta_3", "fixed temperature of the grain", "K", (290, 335))
alpha = symbol("α", r"\alpha", "heat transfer coefficient from wall to grain", _ALPHA, (35, 130))

# Evaporation
W = symbol("W", "W", "rate of evaporation", "kg/s", (1e-4, 1e-2))
beta_v = symbol(
    "β",
    r"\beta",
    "mass transfer coefficient in (4)–(8), (30) and claim 7",
    "m/s",
    (0.01, 0.2),
    real=True,
)
R_n = symbol("Rn", "R_n", "gas constant of water vapour", _HEAT, (455, 465))
T = symbol("T", "T", "absolute temperature", "K", (290, 335))
p_s = symbol("ps", "p_s", "vapour pressure at the grain", "Pa", (5e3, 2e4))
p_g = symbol("pg", "p_g", "vapour pressure in the gas", "Pa", (1e3, 4e3))
rho_s = symbol("ρs", r"\rho_s", "vapour density at the grain", "kg/m^3", (0.04, 0.13))
rho_g = symbol("ρg", r"\rho_g", "vapour density in the gas", "kg/m^3", (0.005, 0.03))
conc_s = symbol("ds", "d_s", r"in (6), another name of $\rho_s$", "kg/m^3", (0.04, 0.13))
conc_g = symbol("dg", "d_g", r"in (6), another name of $\rho_g$", "kg/m^3", (0.005, 0.03))
D = symbol("D", "D", "diffusivity of vapour in air", "m^2/s", (2e-5, 2e-4))
R_r = symbol("Rr", "R_r", "radius of a grain", "m", (1.5e-3, 2.5e-3))
Nu = symbol("Nu′", r"\mathrm{Nu}'", "Nusselt number of mass transfer", "1", (1, 4))
P_B = symbol("PB", "P_B", "pressure of the atmosphere", "Pa", (9.8e4, 1.03e5))
P_C = symbol("PC", "P_C", "pressure in the chamber", "Pa", (1.5e4, 6e4))

# The balances
theta_h = state("θh", r"\theta_h", "temperature of the heated wall", "K")
theta = state("θ3", r"\theta_3", "temperature of the grain", "K")
t = state("t", "t", "temperature of the gas", "K")
d = state("d", "d", "humidity of the gas: vapour over dry air")
u = state("u", "u", "moisture content of the grain, dry basis")
d_s = function("ds", "d_s", "humidity of saturated gas")
d_mean = symbol(
    "d̄", r"\bar d", "mean of the entering and the leaving gas's humidity", "1", (0.01, 0.1)
)
P_h = symbol("Ph", "P_h", "power of the heater", "W", (3e3, 9e3))
m_h = symbol("mh", "m_h", "mass of the wall with its heater", "kg", (3, 12))
m_3 = symbol("m3", "m_3", "mass of grain in the chamber", "kg", (5, 12))
m_0 = symbol("m0", "m_0", "mass of the grain's dry matter", "kg", (4, 10))
m_g = symbol("mg", "m_g", "mass of gas in the chamber", "kg", (0.001, 0.02))
c_h = symbol("ch", "c_h", "specific heat capacity of the wall", _HEAT, (400, 500))
c_3 = symbol("c3", "c_3", "specific heat capacity of the grain", _HEAT, (1500, 2500))
c_g = symbol("cg", "c_g", "specific heat capacity of the gas", _HEAT, (1000, 1300))
G_3 = symbol("G3", "G_3", "mass flow of grain", "kg/s", (0.02, 0.06))
G_0 = symbol("G0", "G_0", "mass flow of the grain's dry matter", "kg/s", (0.02, 0.05))
G_g = symbol("Gg", "G_g", "mass flow of gas", "kg/s", (0.002, 0.02))
beta = symbol(
    "β", r"\beta", "mass transfer coefficient in the balances", "kg/(m^2*s)", (0.01, 0.08)
)
r = symbol("r", "r", "latent heat of evaporation", "J/kg", (2.3e6, 2.5e6))
k = symbol("k", "k", "transfer coefficient from wall to room", _ALPHA, (1, 8))
F_o = symbol("F3", "F_3", "outer surface of the chamber", "m^2", (0.3, 0.9))
t_room = symbol("t3", "t_3", "temperature of the room", "K", (283, 298))
theta1 = symbol("θ1", r"\theta_1", "temperature of the entering grain", "K", (283, 298))
t1 = symbol("t1", "t_1", "temperature of the entering gas", "K", (283, 298))
d1 = symbol("d1", "d_1", "humidity of the entering gas", "1", (0.005, 0.015))
u1 = symbol("u1", "u_1", "moisture content of the entering grain", "1", (0.18, 0.3))

# The reduced model
a = symbol("a", "a", "slope of the saturation line", "1/K", (0.002, 0.01))
b = signed("b", "b", "the saturation line at 0 °C", "1", (-1.2, -0.5))
A = symbol("A", "A", "constant in (15)", "K", (50, 250))
B = symbol("B", "B", "slope in (15)", "1", (0.9, 0.99))
T1 = symbol("T1", "T_1", "inertia of the grain", "s/K", (0.5, 2))
T2 = symbol("T2", "T_2", "inertia of the gas", "s*K", (300, 3000))
a1 = symbol("a1", "a_1", "loss coefficient of the grain", "1/K", (0.009, 0.02))
a2 = symbol("a2", "a_2", "loss coefficient of the gas", "K", (200, 400))
b1 = signed("b1", "b_1", "source of the grain", "1", (0.3, 4))
b2 = signed("b2", "b_2", "source of the gas", "K", (-300, -2))
A1 = symbol("A1", "A_1", "first coefficient of (18)", "s^2", (100, 900))
B1 = symbol("B1", "B_1", "second coefficient of (18)", "s", (200, 600))
C1 = signed("C1", "C_1", "third coefficient of (18)", "1", (1, 5))
D1 = signed("D1", "D_1", "right side of (18)", "K", (300, 900))
D2 = signed("D2", "D_2", "right side of (19)", "1", (0.1, 1))
D3 = signed("D3", "D_3", "constant part of the evaporation", "1", (-1, -0.1))
r1 = signed("r1", "r_1", "slow root", "1/s", (-0.02, -0.01))
r2 = signed("r2", "r_2", "fast root", "1/s", (-0.3, -0.1))
theta0 = symbol("θ0", r"\theta_0", "starting temperature of the grain", "K", (283, 298))
d0 = symbol("d0", "d_0", "starting humidity of the gas", "1", (0.005, 0.015))
theta_rate = signed("θ0′", r"\dot\theta_0", "starting slope of the temperature", "K/s", (0.1, 1))
d_rate = signed("d0′", r"\dot d_0", "starting slope of the humidity", "1/s", (0.01, 0.1))
P, P2 = (
    signed(name, tex, "amplitude in (23)", "s", (1, 9)) for name, tex in (("P", "P"), ("P2", "P_2"))
)
P1 = signed("P1", "P_1", "amplitude in (23)", "K*s", (10, 90))
N = signed("N", "N", "amplitude that the starting slopes add to (23)", "1", (0.01, 0.1))
A2, B2, B3 = (
    signed(n, f"{n[0]}_{n[1]}", "term of (24)", "1/s", (1e-4, 1e-3)) for n in ("A2", "B2", "B3")
)
A3 = symbol("A3", "A_3", "rate at which the grain is replaced, $G_0/m_0$", "1/s", (0.003, 0.008))
C0 = signed("C0", "C_0", "constant of integration in (25)", "1", (0.01, 0.1))
u_free = state(
    "uhom", r"u_\text{hom}", "part of the moisture that solves (24) without its right side"
)
u_forced = state("upar", r"u_\text{par}", "part of the moisture that the right side of (24) forces")
R1, R2, R3 = (
    signed(f"R{n}", f"R_{n}", "undetermined coefficient", "1", (0.01, 0.1)) for n in "123"
)
MODES = Modes.declared_in(notation)

# Identification
theta2 = symbol("θ2", r"\theta_2", "final temperature of the grain", "K", (310, 335))
u2 = symbol("u2", "u_2", "final moisture content of the grain", "1", (0.1, 0.16))
Delta_theta = symbol("Δθ", r"\Delta\theta", r"$\theta_2 - \theta_1$", "K", (20, 45))
Delta_u = symbol("Δu", r"\Delta u", "$u_1 - u_2$", "1", (0.03, 0.15))
tau_c = symbol("τc", r"\tau_c", "time of drying", "s", (100, 600))
LN = symbol("LN", r"\mathrm{LN}", "logarithmic mean of the wall's lead", "K", (10, 60))
Rb = symbol("Rb", r"\mathrm{Rb}", "Rebinder number: warming against drying", "1", (0.2, 1))
dtau = symbol("dτ", r"\mathrm{d}\tau", "a short time", "s", (0.1, 1))
dtheta = state("dθ", r"\mathrm{d}\theta", "rise of the temperature in a short time", "K")(tau)
du = state("du", r"\mathrm{d}u", "moisture lost in a short time")(tau)
beta_m = symbol(
    "β′", r"\beta'", "mass transfer coefficient at one atmosphere", "kg/(m^2*s)", (0.001, 0.03)
)
F_B = symbol("FB", "F_B", "surface of evaporation", "m^2", (0.5, 10))
measured = symbol(
    "(β′FB)", r"(\beta' F_B)", "the product that (29) measures", "kg/s", (0.001, 0.03)
)
rho_air = symbol("ρa", r"\rho_a", "density of the dry air in the chamber", "kg/m^3", (0.1, 1))
offset = symbol("c", "c", "$-b$, in (27) and (29)", "1", (0.5, 0.55), real=True)
d_c = symbol("dc", "d_c", "humidity of the gas in the experiment", "1", (0.005, 0.015))
amplitude = symbol("A", "A_v", "amplitude of the vibration", "m", (1e-3, 3e-3), real=True)
omega = symbol("ω", r"\omega", "angular frequency of the vibration", "1/s", (100, 200))
g = symbol("g", "g", "acceleration of gravity", "m/s^2", (9.8, 9.82))

# Sizing
L = symbol("L", "L", "length of the chamber", "m", (0.5, 2))
v_3 = symbol("v3", "v_3", "speed of the grain along the chamber", "m/s", (0.002, 0.01))
S_H = symbol("SH", "S_H", "bulk density of the grain", "kg/m^3", (650, 800))
S_3 = symbol("S3′", "S_3'", "cross-section of the grain", "m^2", (0.005, 0.02))
S_k = symbol("Sk′", "S_k'", "cross-section of the chamber", "m^2", (0.01, 0.03))
V_3 = symbol("V3", "V_3", "volume of the grain", "m^3", (0.005, 0.013))
V_k = symbol("Vk", "V_k", "volume of the chamber", "m^3", (0.01, 0.02))
D_k = symbol("Dk", "D_k", "diameter of the chamber", "m", (0.1, 0.2))
fill = symbol("φ", r"\varphi", "share of the chamber that the grain fills", "1", (0.5, 0.9))
epsilon = symbol("ε", r"\varepsilon", "volume of the chamber over that of its grain", "1", (1.1, 2))

# Statements in the text
alpha_air = symbol("αatm", r"\alpha_\text{atm}", r"$\alpha$ at one atmosphere", _ALPHA, (30, 50))
alpha_vac = symbol("αvac", r"\alpha_\text{vac}", r"$\alpha$ at 20 kPa", _ALPHA, (70, 90))
Rb_air = symbol("Rbatm", r"\mathrm{Rb}_\text{atm}", "Rb at one atmosphere", "1", (0.3, 0.4))
Rb_vac = symbol("Rbvac", r"\mathrm{Rb}_\text{vac}", "Rb at 20 kPa", "1", (0.2, 0.3))
water_load = symbol(
    "Aw", "A_w", "water removed for each unit of the chamber's volume", "kg/m^3", (20, 30)
)
A_mm, omega_number, rho_number = (
    symbol(f"{{{name}}}", rf"\{{{tex}\}}", f"the number of {unit}", "1", limits)
    for name, tex, unit, limits in (
        ("A", "A_v", "millimetres in $A_v$", (1, 2)),
        ("ω", r"\omega", r"radians a second in $\omega$", (120, 200)),
        ("ρ", r"\rho", r"kg/m³ in $\rho$", (1300, 1500)),
    )
)
speed_number = signed("{v3}", r"\{v_3\}", "the number that the regression gives", "1", (1, 9))

UNITS = {}
"""Symbols for the units in which the paper states numbers, with their values in SI."""
for _name, _unit, _value in (
    ("K", "K", 1), ("°C", "K", 1), ("s", "s", 1), ("min", "s", 60),
    ("m", "m", 1), ("mm", "m", 1e-3),
    ("kW", "W", 1e3), ("g/kg", "1", 1e-3), ("m²/s", "m^2/s", 1), ("m/s", "m/s", 1),
    ("W/(m² K)", _ALPHA, 1), ("kg/h", "kg/s", 1 / 3600), ("dm³", "m^3", 1e-3),
    ("kg/m³", "kg/m^3", 1),
):  # fmt: skip
    UNITS[symbol(f"[{_name}]", rf"\text{{{_name}}}", "a unit", _unit, (_value, _value))] = _value
(
    kelvin, degree, second, minute, metre, millimetre, kilowatt, gram_per_kg, m2_per_s, m_per_s,
    W_per_m2K, kg_per_h, litre, kg_per_m3,
) = UNITS  # fmt: skip
