package org.floq.report.internal;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import org.floq.core.spi.input.TextFile;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.Event;
import org.floq.runs.spi.model.GridSize;
import org.floq.runs.spi.model.Model;
import org.floq.runs.spi.model.Spelling;
import org.floq.runs.spi.store.ComparisonTable;
import org.floq.runs.spi.store.PointSummary;
import org.floq.runs.spi.store.Results;
import org.floq.runs.spi.store.RunLog;
import org.floq.runs.spi.store.RunRequest;

/** The report as one HTML document that needs no other file and no network. */
public final class HtmlPage {
  private static final int LONGEST_SOURCE = 100_000;
  private static final int MOST_MESHES = 3;

  private final ReportSubject subject;
  private final Results results;
  private final StringBuilder html = new StringBuilder();

  private HtmlPage(ReportSubject subject) {
    this.subject = subject;
    results = subject.results();
  }

  /** The page with the figures of the whole run and those of the chosen point. */
  public static String of(ReportSubject subject, ReportFigures figures, String version) {
    HtmlPage page = new HtmlPage(subject);
    page.head(version);
    page.section("The run", page.figures(figures.overview()) + page.tables());
    PointSummary chosen = subject.chosen();
    if (chosen != null) {
      page.point(chosen, figures.detail());
    }
    page.section("The modes that cross", page.figures(figures.events()));
    page.foot();
    return page.html.toString();
  }

  private String tables() {
    if (subject.run().request().isCurve()) {
      return HtmlTables.curve(subject);
    }
    return HtmlTables.events(results)
        + HtmlTables.degrees(results)
        + HtmlTables.comparison(subject)
        + HtmlTables.refinements(results)
        + HtmlTables.branches(subject);
  }

  private void head(String version) {
    String name = StyledText.plain(subject.run().request().model().name());
    html.append(
        """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; \
        img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
        <title>%s · floq</title>
        <style>
        %s</style>
        </head>
        <body>
        <h1>%s</h1>
        """
            .formatted(
                StyledText.attribute(name),
                TextFile.resource(HtmlPage.class, "report.css"),
                StyledText.html(name)));
    RunRequest request = subject.run().request();
    String solved = results.isCurve() ? results.summaries().get(0).requireEvent().parameter() : "";
    html.append(
        "<p class=\"command\"><code>"
            + StyledText.html(StyledText.plain(CommandText.of(request, solved)))
            + "</code></p>\n");
    List<String> facts = new ArrayList<>(List.of(versions(version)));
    ContinuationPlan plan = request.plan();
    if (plan != null) {
      facts.add(
          "%s from %s to %s"
              .formatted(
                  StyledText.symbol(plan.parameter()),
                  NumberText.of(plan.from(), 8),
                  NumberText.of(plan.to(), 8)));
    }
    facts.add(unknowns());
    facts.add(CaptionText.count(results.points().size(), "point"));
    if (subject.parameter().isPresent()) {
      facts.add(
          CaptionText.count(
              results.events().size(), request.isCurve() ? "special point" : "event"));
    }
    paragraph("facts", String.join(" · ", facts));
    String state =
        switch (results.status()) {
          case FINISHED -> "";
          case RUNNING -> "This run is unfinished: it is still going, or was killed.";
          case STOPPED -> "This run is unfinished: it was stopped, and the same command goes on.";
          case FAILED -> "This run is unfinished: a solve did not converge.";
        };
    if (!state.isEmpty()) {
      boolean empty = results.summaries().isEmpty();
      paragraph(
          "notice",
          state + (empty ? " It has no points yet." : " Here is what it has found so far."));
    }
    results.warnings().forEach(warning -> paragraph("notice", StyledText.plain(warning)));
    subject.parameter().flatMap(parameter -> ComparisonTable.of(results, parameter)).stream()
        .flatMap(table -> table.notices().stream())
        .forEach(notice -> paragraph("notice", StyledText.plain(notice)));
  }

  /** The versions that computed the run, and the one that writes the page if that is another. */
  private String versions(String writer) {
    List<String> computing = RunLog.versions(subject.run().path());
    String report = "report by floq " + writer;
    if (computing.isEmpty()) {
      return report;
    }
    String run = "floq " + String.join(" and ", computing);
    return computing.equals(List.of(writer)) ? run : run + ", " + report;
  }

  /** An ODE's variables, or the grids and meshes that the points are on. */
  private String unknowns() {
    Model model = subject.run().model();
    GridSize grid = model.grid().orElse(null);
    if (grid == null) {
      return CaptionText.count(model.variables().size(), "variable");
    }
    String asked =
        model.elements().map(CaptionText::of).orElse(grid.nx() + " × " + grid.ny() + " cells");
    List<String> used =
        results.summaries().stream()
            .map(
                point ->
                    point.onElements() ? CaptionText.of(point.requireMesh().elements()) : asked)
            .distinct()
            .toList();
    if (used.size() > MOST_MESHES) {
      return used.get(0) + ", and " + (used.size() - 1) + " other meshes";
    }
    return used.isEmpty() ? asked : String.join(", ", used);
  }

  private void point(PointSummary chosen, List<Figure> figures) {
    String place = subject.place(chosen::parameter);
    html.append(
        "<h2>" + StyledText.html("The " + CaptionText.of(chosen.kind()) + place) + "</h2>\n");
    List<String> facts = new ArrayList<>(List.of(chosen.file()));
    Spectrum spectrum = chosen.spectrum();
    Event event = chosen.event();
    if (event != null) {
      facts.add(CaptionText.of(event));
    } else if (spectrum != null) {
      String verdict = Spelling.of(chosen.verdict());
      facts.add(
          spectrum.warning() != null
              ? "stability in doubt"
              : verdict + (chosen.isSpanwise() ? " to spanwise modes" : ""));
      chosen
          .inPlane()
          .ifPresent(plane -> facts.add(Spelling.of(plane.verdict()) + " to plane modes"));
    }
    if (chosen.onElements()) {
      facts.add(CaptionText.of(chosen.requireMesh().elements()));
    }
    if (chosen.isOrbit()) {
      facts.add(CaptionText.of(chosen.layout()));
    }
    paragraph("facts", String.join(" · ", facts));
    if (spectrum != null && spectrum.warning() != null) {
      paragraph("notice", StyledText.plain(spectrum.warning()));
    }
    html.append(HtmlTables.values(chosen))
        .append(figures(figures))
        .append(HtmlTables.spectrum(subject, chosen));
  }

  private void foot() {
    Model model = subject.run().model();
    RunRequest request = subject.run().request();
    ContinuationPlan plan = request.plan();
    // A case's [continuation] table describes branches, so a curve's plan has no place in it.
    String source = plan == null || request.isCurve() ? model.textAsRun() : model.textAsRun(plan);
    String shown =
        source.length() > LONGEST_SOURCE ? source.substring(0, LONGEST_SOURCE) + "\n…" : source;
    html.append("<details><summary>The model as it was run</summary><pre>")
        .append(StyledText.html(StyledText.plain(shown)))
        .append("</pre></details>\n<script>\n")
        .append(TextFile.resource(HtmlPage.class, "report.js"))
        .append("</script>\n</body>\n</html>\n");
  }

  private void section(String title, String body) {
    if (!body.isEmpty()) {
      html.append("<h2>" + title + "</h2>\n").append(body);
    }
  }

  private void paragraph(String style, String text) {
    html.append("<p class=\"" + style + "\">" + StyledText.html(text) + "</p>\n");
  }

  private String figures(List<Figure> figures) {
    String all = figures.stream().map(HtmlPage::figure).collect(Collectors.joining());
    return all.isEmpty() ? "" : "<div class=\"figures\">\n" + all + "</div>\n";
  }

  private static String figure(Figure figure) {
    Drawing drawing = figure.drawing();
    String picture = figure.svg();
    // The script can control the animation only if that is inline SVG. The others are images.
    if (!figure.name().equals(Figure.ANIMATION)) {
      String data = Base64.getEncoder().encodeToString(picture.getBytes(StandardCharsets.UTF_8));
      picture =
          "<img width=\"%s\" height=\"%s\" alt=\"%s\" src=\"data:image/svg+xml;base64,%s\">\n"
              .formatted(
                  drawing.width(), drawing.height(), StyledText.attribute(figure.title()), data);
    }
    String wide = drawing.width() > 1.3 * Figure.WIDTH ? " class=\"wide\"" : "";
    String caption =
        "<b>" + StyledText.html(figure.title()) + ".</b> " + StyledText.html(figure.caption());
    return """
        <figure id="%1$s"%2$s>
        %3$s<figcaption>%4$s <a href="%5$s">%1$s.svg</a></figcaption>
        </figure>
        """
        .formatted(figure.name(), wide, picture, caption, figure.file());
  }
}
