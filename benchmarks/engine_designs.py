"""The illustrative designs that the engine's benchmarks share, and each as a repyability block diagram."""

from dataclasses import replace
from itertools import count

from sil_docs.reliability.design import Channel, Design, Part, Voting

YEAR = 8760.0
MISSION = 10 * YEAR
VALVE = Part("valve", du=2e-6, interval=YEAR)


def tags(parts, prefix="T"):
    return tuple(Channel(f"{prefix}{number}", (part,)) for number, part in enumerate(parts))


def vote(m, parts, beta=0.0, prefix="T"):
    return Voting(m, tags(parts, prefix), beta, beta)


def design_of(block, mission=MISSION):
    return Design({"final_elements": block}, mission)


def spread():
    worn, slow = replace(VALVE, coverage=0.9), replace(VALVE, mrt=72.0)
    stroked = replace(VALVE, interval=5 * YEAR, partial_interval=YEAR / 4, partial_coverage=0.6)
    watched, early = replace(VALVE, dd=2e-5, mttr=24.0), replace(VALVE, first_tests=(YEAR / 2,))
    unlike = [VALVE, replace(VALVE, du=5e-7, interval=2 * YEAR), replace(VALVE, du=8e-6, interval=YEAR / 2)]
    a, b, c, d = tags([VALVE] * 4)
    return {
        "1oo1": vote(1, [VALVE]),
        "1oo1, rate x interval 0.9": vote(1, [replace(VALVE, du=1e-4)]),
        "1oo1, coverage 90%": vote(1, [worn]),
        "1oo1, partial stroke": vote(1, [stroked]),
        "1oo1, repair 72 h": vote(1, [slow]),
        "2oo2": vote(2, [VALVE] * 2),
        **{
            f"{m}oo{n}, beta 5%": vote(m, [VALVE] * n, 0.05)
            for m, n in ((1, 2), (1, 3), (2, 3), (2, 4), (3, 4), (4, 5))
        },
        "1oo2, beta 10%, coverage 90%": vote(1, [worn] * 2, 0.1),
        "1oo2, partial stroke": vote(1, [stroked] * 2),
        "1oo2, staggered": vote(1, [VALVE, early]),
        "1oo2, staggered, beta 5%": vote(1, [VALVE, early], 0.05),
        "2oo3, detected failures": vote(2, [watched] * 3),
        "2oo3, unlike members": vote(2, unlike),
        "1oo2 of 2oo3": Voting(1, (vote(2, [VALVE] * 3, prefix="A"), vote(2, [VALVE] * 3, prefix="B")), 0.0, 0.0),
        "1oo3 of pairs, repeated tags": Voting(
            1, tuple(Voting(2, pair) for pair in ((a, b), (a, c), (d, c))), 0.0, 0.0
        ),
    }


def by_repyability(block, mission=MISSION):
    """PFDavg from new over the mission."""
    import surpyval
    from repyability import BetaFactor, CCFGroup, PerfectReliability, RepairableRBD

    edges, nodes, votes, groups, numbers = [], {}, {}, [], count()

    def exponential(rate):
        return surpyval.Exponential.from_params([rate])

    def add(name, after, model):
        nodes[name] = model
        edges.extend((source, name) for source in after)
        return name

    def join(block, source):
        if isinstance(block, Voting):
            end = add(f"vote {next(numbers)}", [join(member, source) for member in block.members], PerfectReliability)
            votes[end] = block.m
            if block.redundant and block.beta:
                groups.append(CCFGroup([member.tag for member in block.members], BetaFactor(block.beta)))
            return end
        (part,) = block.parts
        if block.tag in nodes:
            return block.tag
        test = {"interval": part.interval, "offset": part.starts[0] % part.interval}
        if part.partial_interval:
            test = {"interval": part.partial_interval, "coverage": part.partial_coverage, "full_test": part.interval}
        elif part.coverage < 1:
            test |= {"coverage": part.coverage, "full_test": mission}
        repair = exponential(1 / part.mrt) if part.mrt else "instant"
        end = add(
            block.tag, [source], {"reliability": exponential(part.du), "repairability": repair, "inspection": test}
        )
        if part.dd:
            detected = {"reliability": exponential(part.dd), "repairability": exponential(1 / part.mttr)}
            end = add(f"{block.tag} detected", [end], detected)
        return end

    edges.append((join(block, "in"), "out"))
    return float(RepairableRBD(edges, nodes, k=votes, ccf_groups=groups or None).mission_unavailability(mission))
