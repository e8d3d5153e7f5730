package dev.belljar.hunt.report;

import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Markup, which only this class makes, so that no text gets into it without being escaped. It is printable ASCII. */
final class Html {

    static final Html NOTHING = new Html("");

    private final String markup;

    private Html(String markup) {
        this.markup = markup;
    }

    static Html text(String text) {
        StringBuilder markup = new StringBuilder();
        text.codePoints().forEach(point -> {
            boolean plain = point >= ' ' && point <= '~' && "<>&\"'".indexOf(point) < 0;
            markup.append(plain ? Character.toString(point) : "&#" + point + ";");
        });
        return new Html(markup.toString());
    }

    /** The tag is a name, which attributes may follow. It never comes from a user. */
    static Html element(String tag, Html... content) {
        return element(tag, Stream.of(content));
    }

    static Html element(String tag, String text) {
        return element(tag, text(text));
    }

    static Html element(String tag, Stream<Html> content) {
        return new Html(content.map(Html::toString)
                .collect(Collectors.joining("", "<" + tag + ">", "</" + tag.replaceFirst(" .*", "") + ">")));
    }

    @Override
    public String toString() {
        return markup;
    }
}
