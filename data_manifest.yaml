# Written by `reorderbench manifest` and checked by `reorderbench verify`.
demo:
  config:
    seed: 1
    patterns: [block, offblock, star, band]
    kinds: [binary, continuous]
    sizes: [100]
    templates: {binary: 30, continuous: 30}
    variations: 2
    test_fraction: 0.2
  samples: 4800
  digest: e0ee18ee4be2f0c602279db9528481a8521406d35f2a591d40c429b4442b45c2
  splits:
    train: {samples: 3840, digest: 6064b8393c7745ebb7a0272ad988810dfd27ec08dd3a370838e0a65c5deacbfd}
    test: {samples: 960, digest: 559a55895bc794cda24069be385c077e61c469e22d010460a115c09d1669ef66}
  cells:
    block/binary/100: {samples: 600, digest: 0da59b4a9d76519da3617f75b1090acfc01ea55af9785bf29d3d0417293dd2f2}
    block/continuous/100: {samples: 600, digest: be8b0de0140423abdacc1e16bf7f38886883eaca45a6fe0db523c0848f835020}
    offblock/binary/100: {samples: 600, digest: a4b6382dedd6ef61b47c17ec57b8b2014d8e8d4e2df9f260f690b250078bedf1}
    offblock/continuous/100: {samples: 600, digest: a09fd9b0897dc34a9e1441f2a8e8d34f89fa822c1718bcf7977883deeb8b2f28}
    star/binary/100: {samples: 600, digest: cde3bdaf970f529baab08b88f88bc3a49b8c96d9eca862910ec12df4a198746d}
    star/continuous/100: {samples: 600, digest: 3799451ef2acc599773010ea05dffef48775367eeb6b378d78aafe10f265f754}
    band/binary/100: {samples: 600, digest: e1e0b3f89ee542d01f50184eba2f3409d863e674e4b303c943a0410ed992469a}
    band/continuous/100: {samples: 600, digest: 46dcd1040a8e925f3ddabe6aeeb76d43d075e56ac3425eeb2bf43c519450008c}
mini:
  config:
    seed: 2
    patterns: [block, offblock, star, band]
    kinds: [binary, continuous]
    sizes: [100, 200, 300, 400]
    templates: {binary: 900, continuous: 900}
    variations: 1
    test_fraction: 0.5
  samples: 324000
  digest: e018808866b808be5dc84c2097eb4c60ef07f18f2a6c1b76783c14081f60091d
  splits:
    train: {samples: 162000, digest: 86d2cf7229e5d5895a6f1858a93665be1431cd61214cc7227abca6428438fd34}
    test: {samples: 162000, digest: 13e43795d1b74a6c827f74b3a8f383ad8e1ef21a410d58ff509315679ef11c24}
  cells:
    block/binary/100: {samples: 9000, digest: 9cb839b7d1cba53b72218b342113f61566e76bc22325df68d0d085c4b3a76279}
    block/binary/200: {samples: 9900, digest: d836cb82e8d6feffa2d05600694972d5753cbde3c32062f81e10d3aa7045c98d}
    block/binary/300: {samples: 10800, digest: 806ff400bda1996f692271dd72651dfff24164babd65a0473e16467feb383932}
    block/binary/400: {samples: 10800, digest: e81a36db4233ef6e3818f95313319b3870a9a7d18b07926c3fc279082c61e152}
    block/continuous/100: {samples: 9000, digest: f044f507e4661fdf7f63403014ad9a1af7e0812306447ffcdd993b45ea664c9e}
    block/continuous/200: {samples: 9900, digest: 1880eb8775ef764a2ad17ecbc35f6b174544a64689765aa62a85a495c60a2bf7}
    block/continuous/300: {samples: 10800, digest: 972f9504f67c3a7425afd7006d069f18e2fd7c5f722d5a00a34e3726897031a0}
    block/continuous/400: {samples: 10800, digest: cbc3ed6db76f7d0cb8e58ba52513bc2ba5bdccfdb02b20b35ad095fccaa01ff5}
    offblock/binary/100: {samples: 9000, digest: 3fa2e7cd2559d562d456cc4e5c9a47238dc6c6ece851d7eaa3e2a3b22c654020}
    offblock/binary/200: {samples: 9900, digest: 92e0b236fd484f5fb3feaa481a1131b8e940d3437787441ef12dd2a55fdc6b12}
    offblock/binary/300: {samples: 10800, digest: 3c83034463fedb1605f9198d0ab1fa93ff9d1dffd717e71a01215f4f9c492cb9}
    offblock/binary/400: {samples: 10800, digest: 97820ad606b21ff0fddddf7b000068cb168adab97b1103b6d94cf7b8c9b16617}
    offblock/continuous/100: {samples: 9000, digest: 2726033b8125bfb61fbbcea1d3162f3656c413358f0cc96fb42cff822b6f36fb}
    offblock/continuous/200: {samples: 9900, digest: 3f29df47dae198bb7de371cbee2afa093ff7d2ebb15a999e1420a162a15f8178}
    offblock/continuous/300: {samples: 10800, digest: 512d50e2f933c71a52035d0474b11c2138c2f65a53882064dd591687b910220c}
    offblock/continuous/400: {samples: 10800, digest: 22b9e0b9be15c2e8770a7abb36122623478c8f2735be7fe4aa461641b6bc4424}
    star/binary/100: {samples: 9000, digest: 1c725de504c2b1fe473b71a6fac91776b8ec865db6ec20a5dc3736f04436a150}
    star/binary/200: {samples: 9900, digest: bff7150897c4a278d5e836d2e640dfe35379b3a0774a7e51ff7930010fec6967}
    star/binary/300: {samples: 10800, digest: d970ad729d314e985dea69e97cbe464fe4f85488177ce2d6257aa7452803053b}
    star/binary/400: {samples: 10800, digest: bfb23a4eabd8578952010660ff626cfb3d3d487e46f60ef3a55515aded79f2dc}
    star/continuous/100: {samples: 9000, digest: 317ab15ad10b062768a99322b08e149251f3445ae0c1e503afb00ba57ebf4084}
    star/continuous/200: {samples: 9900, digest: 7eab9c48349de6247910f6bd9a9e8265f793da82b8bb01d47402ebb88d876b6c}
    star/continuous/300: {samples: 10800, digest: 0d9e8f3d81cc651178a94b27bf770d2a599a4101d3e57ffc20f8ce49be62e7f1}
    star/continuous/400: {samples: 10800, digest: 0dae92ef4a8bd637550ae271631e7c0e6ae6a8465f88e21b219d6f5fe286c5f0}
    band/binary/100: {samples: 9000, digest: 22ff958307274a35e295cb870425dd26608ffb0e4d721d44c05f0710977a84cf}
    band/binary/200: {samples: 9900, digest: cabe9bc7c25c251753299171f50a0b012256c524132ccc6682c4dacd22856d6e}
    band/binary/300: {samples: 10800, digest: ffde3e9c057d6d90ef5e16a5ffe6d0199ac2d1548446342d22c064ccf00b7d9b}
    band/binary/400: {samples: 10800, digest: 8b89d8b2dd083d5fc85c0b0e2a721f2bd79734765a2ab17a74c5f6db3c5d6fdb}
    band/continuous/100: {samples: 9000, digest: 7bb76c2cbe6ed92c723e589326bc5310a0ccf6dcc8c745f6274f082669713ea8}
    band/continuous/200: {samples: 9900, digest: f28dc988ed8a47fbbd15fc1ea591dfebf3501a9155cb8f79dd1f5ad1d912ebb9}
    band/continuous/300: {samples: 10800, digest: eed32e429b4acfe7af205a2578c685bb7117f2c2864211d51fad6b9a83336b2c}
    band/continuous/400: {samples: 10800, digest: fb029d1082e953bce6b1218e0a92a0ed88543a831c3f8a32cf21be680564a78f}
paper:
  config:
    seed: 3
    patterns: [block, offblock, star, band]
    kinds: [binary, continuous]
    sizes: [100, 200, 300, 400]
    templates: {binary: 225, continuous: 450}
    variations: 70
    test_fraction: 0.2
  samples: 8505000
  digest: 0d7e0a107d74eff767b11450c53a61de9e6abb667517caf7fd5aa5c2d267dbf5
  splits:
    train: {samples: 6804000, digest: 89668590e3f0476a5bc2662fdd3336a62e532e9f43ead7375bf47055b4e8c0a9}
    test: {samples: 1701000, digest: 322d2aa0acca8a731d6ba3cb7c428f6f96b156419fea42efce705fe2e1a00560}
  cells:
    block/binary/100: {samples: 157500, digest: 5106c1efa0444a0649e3dca8a5108bc85fcc253c194d4e0bc34ce9de2792acca}
    block/binary/200: {samples: 173250, digest: 99ec20cb0a9b3f76a6c8256be595ad4e42f374da92f23a698cb5796aefa4cbb3}
    block/binary/300: {samples: 189000, digest: 59d20c264327f5f6bbb3cd3f7c0ab096c8961df4583fb56c560720a48b706386}
    block/binary/400: {samples: 189000, digest: abe54007460e0c54d33366bfc4f5e76867ec0470b37e749f1f6d8963b0d89477}
    block/continuous/100: {samples: 315000, digest: e0496de917c898f61b39d5d14b7e27e9ff6b6822c58bd07944af60be6fdbfb28}
    block/continuous/200: {samples: 346500, digest: 1521a2e647989c171d59868c185564cadd5487669978471c10bed910befc7e97}
    block/continuous/300: {samples: 378000, digest: f1257fe44d265ca9827a1d9e7cefb298d3e23b2d87b8e9e7ffd373fb085e191e}
    block/continuous/400: {samples: 378000, digest: 3763f178d2518cc97d3275992410a24584426b7ba6601c0507ee339aee3b32d5}
    offblock/binary/100: {samples: 157500, digest: 1354417a361002444fd7b5ba03e41e36224b98328a615627819c4fbc5d1ad8a6}
    offblock/binary/200: {samples: 173250, digest: 4f54a24016cc662ab768ea6efcede87a454ce4c903f6ab9cbf3bf6974b940a6e}
    offblock/binary/300: {samples: 189000, digest: 9ac829674fe507b42f56692f8352a08f573d1bae4cf802d38340aeabbedabfe4}
    offblock/binary/400: {samples: 189000, digest: fa3fb27a62b0774fe928cb7d38ddeef2ac1b0e74daba94c428989b8d933fd298}
    offblock/continuous/100: {samples: 315000, digest: 1208de874621b2c6671adbcee62a47b4e739a29d221ae832b296c463628a19ff}
    offblock/continuous/200: {samples: 346500, digest: ea83304c4e89ae10041853d276bdf4c69598717ee261397684a3ffd05a1aec04}
    offblock/continuous/300: {samples: 378000, digest: 1fa8e09d15c2c2fd25afa7692e3fbe776db1e8ebecc417c03742ec13bbbe6d6c}
    offblock/continuous/400: {samples: 378000, digest: 80f1a0400d1abf730adcae661a1ec204feb7608877f9c843c8a514fd073431e9}
    star/binary/100: {samples: 157500, digest: 773c81b40f6e07015af08a830b0519307bc65803f441df760f504e5c56aee86f}
    star/binary/200: {samples: 173250, digest: 4eaac7fc1afe0e50c393504ff94d17d33aa9784ba46d192114f3477c9e8571d2}
    star/binary/300: {samples: 189000, digest: 78d0a8db45ac1b804b538d6f6a05aa506bef04290fb8d3bfc58eb07e00ecb5ee}
    star/binary/400: {samples: 189000, digest: d05fb5aeb7395e4142bbaf61379304a094df3131f95b59b35025c11ae00f8e22}
    star/continuous/100: {samples: 315000, digest: fcc9e8e5bb46645f211a9fffdf9df9b68905fb01453c268df83620cc6770e15e}
    star/continuous/200: {samples: 346500, digest: b10a28661bfff43149490127f533006ed85c3e89ce6049586f092431f2d865f4}
    star/continuous/300: {samples: 378000, digest: 17e6cb819b6887f6b4e80917e354cf72581ed8d60a2c0ef706c150aeeb7e9644}
    star/continuous/400: {samples: 378000, digest: 49b789b41f5a6bdfcabd69bc3a4973ce60ff19a4ecb2287b1ae7a1ea013cb601}
    band/binary/100: {samples: 157500, digest: f67a487f6f669b681393d65db656d6a4daf40bd85214af387728932f661b1f1f}
    band/binary/200: {samples: 173250, digest: 29b339c37f6ecde3efc20f7c0a7912ee40ea181b896e78d4b5d5159902b945df}
    band/binary/300: {samples: 189000, digest: 8bfd89511847f4e44f0b618bfb69e605a4b03c2a254474574eb8ea9a1fb58063}
    band/binary/400: {samples: 189000, digest: 49eab1a1524771632c620054deedf6662d856cfabeb7b830192177e8554677b8}
    band/continuous/100: {samples: 315000, digest: aef31adb2497c3ec140161cbc9e4e77f5d30dda7117e15d8e1b587e045935e30}
    band/continuous/200: {samples: 346500, digest: 8aada967670f542abc2002070edc408b8e75ec00d1b7e7750d31d98a5d6dda01}
    band/continuous/300: {samples: 378000, digest: dd6c225d1709b9a04bd4954c7b8ccafa2e9e7e175a858ac0309de41613baf41e}
    band/continuous/400: {samples: 378000, digest: b043eaaab5c097bdb91da770a35dd0f7d806e14e64a32a98f9e259823a64b9eb}
