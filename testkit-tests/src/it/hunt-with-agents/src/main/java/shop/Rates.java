package shop;

final class Rates {

    static final Rates INSTANCE = new Rates();

    private int percent;

    void setPercent(int percent) {
        this.percent = percent;
    }

    int addTax(int net) {
        return net + net * percent / 100;
    }
}
