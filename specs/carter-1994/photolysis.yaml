# yaml-language-server: $schema=../schemas/photolysis.json
format: 1
kind: photolysis
title: Photolysis rates for Carbon Bond IV
source: {report: carter-1994, table: 3}
zenith: {unit: deg, values: [0, 10, 20, 30, 40, 50, 60, 70, 78, 86]}
unit: 1/min
rates:
  NO2CB: [5.962e-1, 5.910e-1, 5.754e-1, 5.483e-1, 5.080e-1, 4.514e-1, 3.727e-1, 2.628e-1, 1.484e-1, 4.402e-2]
  O3O1DCB: [2.646e-3, 2.555e-3, 2.292e-3, 1.889e-3, 1.397e-3, 8.880e-4, 4.445e-4, 1.481e-4, 3.846e-5, 4.664e-6]
  HCHORCB: [2.222e-3, 2.186e-3, 2.079e-3, 1.901e-3, 1.651e-3, 1.331e-3, 9.496e-4, 5.329e-4, 2.258e-4, 3.923e-5]
  HCHOMCB: [2.972e-3, 2.937e-3, 2.831e-3, 2.650e-3, 2.387e-3, 2.031e-3, 1.568e-3, 9.899e-4, 4.829e-4, 1.064e-4]
  ALD2RCB: [4.082e-4, 3.986e-4, 3.705e-4, 3.252e-4, 2.657e-4, 1.960e-4, 1.232e-4, 5.765e-5, 2.018e-5, 2.810e-6]
