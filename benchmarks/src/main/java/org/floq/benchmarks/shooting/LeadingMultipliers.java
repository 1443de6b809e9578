package org.floq.benchmarks.shooting;

import java.util.List;
import java.util.stream.IntStream;
import org.floq.core.spi.model.Sector;
import org.floq.krylov.spi.Workers;

/**
 * The leading multipliers over all sectors.
 *
 * @param periods how many the linearised equations were integrated over, in each sector
 */
record LeadingMultipliers(List<SectorMultiplier> values, List<Integer> periods) {
  /** Each sector has a thread, and stops once it has settled its share of the leading ones. */
  static LeadingMultipliers of(
      List<Sector> sectors, FlowMap.Path orbit, int count, double ritzResidual) {
    List<SectorArnoldi> all =
        IntStream.range(0, sectors.size())
            .mapToObj(k -> new SectorArnoldi(sectors.get(k), orbit.tangent(k)))
            .toList();
    List<SectorArnoldi> open = all;
    while (true) {
      List<SectorArnoldi> round = open;
      Workers.forEach(round.size(), k -> round.get(k).advance());
      List<SectorMultiplier> leading =
          SectorMultiplier.leading(
              all.stream().flatMap(a -> a.multipliers().stream()).toList(), count);
      double least = leading.get(leading.size() - 1).modulus();
      open = all.stream().filter(a -> !a.settled(least, ritzResidual)).toList();
      if (open.isEmpty()) {
        return new LeadingMultipliers(leading, all.stream().map(SectorArnoldi::products).toList());
      }
    }
  }
}
