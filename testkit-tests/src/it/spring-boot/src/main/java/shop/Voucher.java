package shop;

import java.time.LocalDate;

record Voucher(String code, LocalDate issued) {}
