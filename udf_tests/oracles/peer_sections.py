"""Sections in structuralcodes, whose conventions are turned into ours here."""

from shapely import Polygon, affinity
from structuralcodes.codes import ec2_2004 as ec2
from structuralcodes.geometry import SurfaceGeometry, add_reinforcement
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.materials.concrete import ConcreteEC2_2004
from structuralcodes.materials.constitutive_laws import ElasticPlastic
from structuralcodes.sections import BeamSection

FYD = 500 / 1.15


def peer_section(rings, bars, fck, law="parabolarectangle", eps_ud=1e3, Eh=0.0):
    """About the centroid of the gross concrete."""
    polygon = Polygon(rings[0], rings[1:])
    y_c, z_c = polygon.centroid.coords[0]
    concrete = ConcreteEC2_2004(fck, alpha_cc=1, gamma_c=1.5, constitutive_law=law)
    steel = GenericMaterial(7850, ElasticPlastic(200_000, FYD, Eh, eps_ud))
    geometry = SurfaceGeometry(affinity.translate(polygon, -y_c, -z_c), concrete)
    for y, z, diameter in bars:
        geometry = add_reinforcement(geometry, (y - y_c, z - z_c), diameter, steel)
    # Its exact integrator draws a parabola whose exponent is not 2 with a few chords, 0.2 % low.
    return (
        BeamSection(geometry, integrator="fiber", mesh_size=5e-5)
        if fck > 50
        else BeamSection(geometry)
    )


def peer_resistance(section, N, angle=0.0):
    """(My, Mz) in kNm, with the compression growing at this angle from z towards y. Pivots A, B."""
    result = section.section_calculator.calculate_bending_strength(-angle, N * 1e3, tol=0.01)
    return -result.m_y / 1e6, result.m_z / 1e6


def peer_pivot_c(section, fck, share):
    """(N, My) of a plane about pivot C, which its own search for a resistance leaves out."""
    _, _, bottom, top = section.geometry.calculate_extents()
    eps_cu = ec2.eps_cu2(fck)
    eps_c2 = min(ec2.eps_c2(fck), eps_cu)
    pivot = top - (1 - eps_c2 / eps_cu) * (top - bottom)
    slope = -share * eps_c2 / (pivot - bottom)
    forces = section.section_calculator.integrate_strain_profile(
        [-eps_c2 - slope * pivot, slope, 0]
    )
    return forces.n / 1e3, -forces.m_y / 1e6
