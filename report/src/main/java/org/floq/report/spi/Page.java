package org.floq.report.spi;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.study.Event;
import org.floq.report.internal.plot.Drawing;
import org.floq.report.internal.plot.Markup;
import org.floq.runs.spi.model.FlowModel;
import org.floq.runs.spi.model.Model;
import org.floq.runs.spi.result.PointKind;
import org.floq.runs.spi.result.PointSummary;
import org.floq.runs.spi.result.Results;

/** The report as one HTML document that needs no other file and no network. */
final class Page {
  private static final int LONGEST_SOURCE = 100_000;

  private final ReportSubject subject;
  private final Results results;
  private final StringBuilder html = new StringBuilder();

  private Page(ReportSubject subject) {
    this.subject = subject;
    results = subject.results();
  }

  /** The page with the figures of the whole run and those of the chosen point. */
  static String of(
      ReportSubject subject, List<Figure> overview, List<Figure> detail, List<Figure> events) {
    Page page = new Page(subject);
    page.head();
    page.section(
        "The run",
        page.figures(overview)
            + Tables.events(page.results)
            + Tables.refinements(page.results)
            + Tables.branches(subject));
    PointSummary chosen = subject.chosen();
    if (chosen != null) {
      page.point(chosen, detail);
    }
    page.section("The modes that cross", page.figures(events));
    page.foot();
    return page.html.toString();
  }

  private void head() {
    String name = Markup.plain(subject.run().request().model().name());
    html.append("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n")
        .append("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n")
        .append("<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none';")
        .append(" img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n")
        .append("<title>" + Markup.attribute(name) + " · floq</title>\n")
        .append("<style>\n" + resource("report.css") + "</style>\n</head>\n<body>\n")
        .append("<h1>" + Markup.html(name) + "</h1>\n");
    List<String> facts =
        new ArrayList<>(List.of("floq " + Markup.plain(subject.run().request().command())));
    Model model = subject.run().model();
    facts.add(
        model instanceof FlowModel flow
            ? flow.definition().nx() + " × " + flow.definition().ny() + " cells"
            : Words.count(model.variables().size(), "variable"));
    facts.add(Words.count(results.points().size(), "point"));
    if (subject.parameter().isPresent()) {
      facts.add(Words.count(results.events().size(), "event"));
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
      paragraph(
          "notice",
          state
              + (results.summaries().isEmpty()
                  ? " It has no points yet."
                  : " Here is what it has found so far."));
    }
    results.warnings().forEach(warning -> paragraph("notice", Markup.plain(warning)));
  }

  private void point(PointSummary chosen, List<Figure> figures) {
    String place =
        subject
            .parameter()
            .map(name -> " at " + Words.equation(name, chosen.parameter(name), 7))
            .orElse("");
    html.append("<h2>" + Markup.html("The " + Words.of(chosen.kind()) + place) + "</h2>\n");
    List<String> facts = new ArrayList<>(List.of(chosen.file()));
    Spectrum spectrum = chosen.spectrum();
    Event event = chosen.event();
    if (event != null) {
      facts.add(Words.of(event.kind()));
    } else if (spectrum != null) {
      facts.add(
          spectrum.warning() != null
              ? "stability in doubt"
              : spectrum.stable() ? "stable" : "unstable");
    }
    if (chosen.kind() == PointKind.ORBIT) {
      facts.add(Words.of(chosen.layout()));
    }
    paragraph("facts", String.join(" · ", facts));
    if (spectrum != null && spectrum.warning() != null) {
      paragraph("notice", Markup.plain(spectrum.warning()));
    }
    html.append(Tables.facts(chosen))
        .append(figures(figures))
        .append(Tables.spectrum(subject, chosen));
  }

  private void foot() {
    String source = subject.run().model().textAsRun();
    String shown =
        source.length() > LONGEST_SOURCE ? source.substring(0, LONGEST_SOURCE) + "\n…" : source;
    html.append("<details><summary>The model as it was run</summary><pre>")
        .append(Markup.html(Markup.plain(shown)))
        .append(
            "</pre></details>\n<script>\n"
                + resource("report.js")
                + "</script>\n</body>\n</html>\n");
  }

  private void section(String title, String body) {
    if (!body.isEmpty()) {
      html.append("<h2>" + title + "</h2>\n").append(body);
    }
  }

  private void paragraph(String style, String text) {
    html.append("<p class=\"" + style + "\">" + Markup.html(text) + "</p>\n");
  }

  private String figures(List<Figure> figures) {
    return figures.isEmpty()
        ? ""
        : figures.stream()
            .map(Page::figure)
            .collect(Collectors.joining("", "<div class=\"figures\">\n", "</div>\n"));
  }

  private static String figure(Figure figure) {
    Drawing drawing = figure.drawing();
    // The script can reach the animation's clock only if it is part of the document.
    String picture =
        figure.name().equals(Figure.ANIMATION)
            ? figure.svg()
            : "<img width=\""
                + drawing.width()
                + "\" height=\""
                + drawing.height()
                + "\" alt=\""
                + Markup.attribute(figure.title())
                + "\" src=\"data:image/svg+xml;base64,"
                + Base64.getEncoder().encodeToString(figure.svg().getBytes(StandardCharsets.UTF_8))
                + "\">\n";
    return "<figure id=\""
        + figure.name()
        + (drawing.width() > 1.3 * Figure.WIDTH ? "\" class=\"wide\">\n" : "\">\n")
        + picture
        + "<figcaption><b>"
        + Markup.html(figure.title())
        + ".</b> "
        + Markup.html(figure.caption())
        + " <a href=\""
        + figure.file()
        + "\">"
        + figure.name()
        + ".svg</a></figcaption>\n</figure>\n";
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
