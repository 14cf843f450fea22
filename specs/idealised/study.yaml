# yaml-language-server: $schema=../schemas/study.json
format: 1
kind: study
id: idealised
title: An idealised coastal basin
note: Invented inputs on which the methods of the reports can be run. They describe no real place.
