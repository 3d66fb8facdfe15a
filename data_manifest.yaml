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
structure:
  config:
    suite: structure
    seed: 5
    patterns: [communities, nested, across, weighted, modules, clusters, line, mesh, abundance, presence, trajectory, contacts, circle, seasons]
    kinds: [group, position, both, cycle]
    sizes: [80, 200, 500]
    templates: {group: 200, position: 200, both: 200, cycle: 200}
    variations: 1
    test_fraction: 0.5
  samples: 8400
  digest: 8656612a0dfed5335158e64752dba96b783232d38e3be5acb98f838feb751802
  splits:
    train: {samples: 4200, digest: 7fb1e08943dd3d8d9076d6da100fceef9b28908afb4965923c733947a65bf53b}
    test: {samples: 4200, digest: 21518b6e8835728002191a014c64258b6d81d3e1cc230b59906dd096bf3d0b1d}
  cells:
    communities/group/80: {samples: 200, digest: a2b4af554375d1833025fef9e8d46bba93ee75d7fcbe4b67f952915e4cf35b47}
    communities/group/200: {samples: 200, digest: 453bd795ef2ad1ba32e7c40d2977fef10fb9d52d4d95e1270e68040ca99f0eef}
    communities/group/500: {samples: 200, digest: 4d927a775be9dbeb3587af682446269c9b4acdecdf25d06674d2f695770067ec}
    nested/group/80: {samples: 200, digest: cf3af7bfd84c15e02afb6989d5cb14916993592a3089bc5d04b91fab058bd311}
    nested/group/200: {samples: 200, digest: ed7b15474d942d35916c65d85c84361a2ca2af59bafe0e3e40ab057d4d964034}
    nested/group/500: {samples: 200, digest: 7939e6425a54720a5c90aeeb05294586a6baefe4965ec01e622be510f0e17e38}
    across/group/80: {samples: 200, digest: d2a2d7c3558b6b443cb027021976a57d8537941f8c273ed4a646e0992803f92a}
    across/group/200: {samples: 200, digest: 63032bf65c9567ac309cfc6ef420faa134c7d6070eb8b91c5f324da1c5d7bff2}
    across/group/500: {samples: 200, digest: e2c59a68176c2a2698bf6303fd50043d559a7453d450170423b10f8f1facc6a9}
    weighted/group/80: {samples: 200, digest: dc6e26672c9652aa08ac3e510e9fe21880bf40ecff13442cadf654554b87ddc3}
    weighted/group/200: {samples: 200, digest: a97d0b18f90888acc2a8b78e960af9126380af19309d6f5a56d430d561548720}
    weighted/group/500: {samples: 200, digest: 5f77f8ed78afe5b565b302ab8d8692d821f54bb66d5c7c92b829d10854b8947b}
    modules/group/80: {samples: 200, digest: 5b1b35c30efae4c8e669378d5343798d03e6115aaae45a6a4c37927f57709cac}
    modules/group/200: {samples: 200, digest: 1bdda5c2e80102cf47630c58f53c6d5b59347238828fa82c77ad7f2b363a85ab}
    modules/group/500: {samples: 200, digest: 5dd182f5187c9deac2bb15689535dab714148c21e2acf171685b184c871aa159}
    clusters/group/80: {samples: 200, digest: 59a33cfa23faba9d37a1e0c3c2139b56a3cff8a4eb79c909b5d313c9c10e2350}
    clusters/group/200: {samples: 200, digest: db2c483c80cbd541aadff3404c7309adf97ac46bc84b9871dfbf83fecc88c000}
    clusters/group/500: {samples: 200, digest: 899ae49f7f18fd140edbca1bb82c92721ea0232887d051a919c3ff0d55af73f5}
    line/position/80: {samples: 200, digest: 6fb50198245e7f8ed8b5d2b4254899923ea03f96c0f92eeb318e1470a2beac79}
    line/position/200: {samples: 200, digest: ea7ba86c387394792d075eb8bb44adf2bca61106c6efc866c10901490174ffcb}
    line/position/500: {samples: 200, digest: e699024b25f6acf332c65ddb9fc91b0d6bfbc83dd75a81f6ea244e3d4456c1c1}
    mesh/position/80: {samples: 200, digest: 55b1f8a0e5afe4684d05eed9e367701f52f4230ea8cbe29ad19c507bb30bb6f9}
    mesh/position/200: {samples: 200, digest: c0927d948996eaa681a9b0565899a22b294a1e84da764094e007b0f6e5a10f88}
    mesh/position/500: {samples: 200, digest: d9300e1c6fd81dd758231f1d27093ba3e4b951b3a44e36826bfd223a99255aec}
    abundance/position/80: {samples: 200, digest: fcfa095167a26ed41c0931f98fd4b68c1e399141770ab8b95337107c31fb0883}
    abundance/position/200: {samples: 200, digest: 50fe2a9a3391a106c8608c37dae20e1692b19889ae98e560cc0ce5b0d2ef2bdd}
    abundance/position/500: {samples: 200, digest: 8e97e9e84238035651f25cb8207c5f03a68ae0fa4c2f5e59d45408d55d313ddc}
    presence/position/80: {samples: 200, digest: e6b554cad270cc2f5fe3edec3966cd8af4070b6c764fdad83aebf1124de2ed18}
    presence/position/200: {samples: 200, digest: bd1753146900f33f32d14f0eccdabb430a5fd16e90d7a017b592129889511585}
    presence/position/500: {samples: 200, digest: 5db638f6d3c3fef8f58913ffb93f9ade6240765caacf96e1d06bf0cd91bb5b2a}
    trajectory/position/80: {samples: 200, digest: 756149b394f01e800aa2f105f2588e190f3685d346cf223ed5cbd62cad36aeac}
    trajectory/position/200: {samples: 200, digest: 5466ea0a6521afde844b84dce8d625eeda0bdfcd1d200895f9a9afeb950343b2}
    trajectory/position/500: {samples: 200, digest: 790f2622724077ab0aed037199680ad6bda5052bfecc6599956270e0b38d2faf}
    contacts/both/80: {samples: 200, digest: d6fc03c774b095095800189f5164fca9752bee800037f3ccb0f880a69d75d587}
    contacts/both/200: {samples: 200, digest: ea78f6f57918bd8842a4799f9a9df0a211ad3fabf94d1d87301403970fb5f021}
    contacts/both/500: {samples: 200, digest: b9fd1dafdaaf1a269faff8909d4887355640d0780b9072d4535a5a07fcefe146}
    circle/cycle/80: {samples: 200, digest: b831aebceb31fb4406469974e49031adbc945542c7778409fa5ee471ac20abd2}
    circle/cycle/200: {samples: 200, digest: df514915c7bdbdbc9ce3a5842d643e466d4ba059b5f5f4d1b11a3074ea58b009}
    circle/cycle/500: {samples: 200, digest: d6437614ada5388506250e81749c1bb70dbd080d84975a3e65dd782ae958ec0e}
    seasons/cycle/80: {samples: 200, digest: c93039b4e014456b6ca89accc985c26deb65e1f381c042a14809b929118985d7}
    seasons/cycle/200: {samples: 200, digest: 03878bd75b53c2c73c7e9e3830514e0be7d361a6cde4f8ffd6e23d0b38b462e4}
    seasons/cycle/500: {samples: 200, digest: b4610b86b1e068d3fd002598b646f483ee974069a4fd106585192f09946a647f}
mixed:
  config:
    suite: mixed
    seed: 6
    patterns: [mixed]
    kinds: [binary, continuous]
    sizes: [100, 200, 300, 400]
    templates: {binary: 120, continuous: 120}
    variations: 5
    test_fraction: 0.5
  samples: 54000
  digest: f6b97f48e7705fd025e4c09fe60a54d3254da521f94a5f8b39b29ed59ae31a60
  splits:
    train: {samples: 27000, digest: 1d1f10f12c10d03cc00d2291041ea0e1ff2ee6f6953b730ad08467c066c1a90a}
    test: {samples: 27000, digest: dda0cb51ea8be66b6bf279e17a3cc6d0805939f6724ba393738f5335e1c3509e}
  cells:
    mixed/binary/100: {samples: 6000, digest: 013bfa52293e3005df86a1f2268ed7e27cba7df969c67135f4704f88f793819f}
    mixed/binary/200: {samples: 6600, digest: ea1dfddc16fadcd7e5dfe222a58b2fbc4cbb7e183094c1325310797c959a17f4}
    mixed/binary/300: {samples: 7200, digest: 8cff4a5121bb33dc4b6a7f729ccd3a93d2f29da50aea4dc134bd124cc6f7d006}
    mixed/binary/400: {samples: 7200, digest: 4f19c7a5e4b419e1d159dd63f2cd6217224c96f5c6185317fe6fbf41ac7df10b}
    mixed/continuous/100: {samples: 6000, digest: 99d9638bd6a4783e3753ef61a9b99e452733ef7cdd53379a37486cd279e2948c}
    mixed/continuous/200: {samples: 6600, digest: 8f18b4c5d17111db16d029d8fbb6d05ca487e4e369c348adf2207d0dba6d8417}
    mixed/continuous/300: {samples: 7200, digest: 9fc06da9b297687e49c572fab09b68e009e4fd606c373150a5c3523a874eb242}
    mixed/continuous/400: {samples: 7200, digest: b3631d1373daa78efc324a1a671eede65bcc8cfe1a698536c6842b7d88a64e03}
tables:
  config:
    suite: tables
    seed: 7
    patterns: [block, cross, band]
    kinds: [binary, continuous]
    sizes: [200, 400]
    templates: {binary: 120, continuous: 120}
    variations: 5
    test_fraction: 0.5
  samples: 82800
  digest: eeb4a70b49a539f06313f5ca24c6794c3a4881b35aadfbee585ab9ef23a6cfcd
  splits:
    train: {samples: 41400, digest: 9d6bdcfba7dc7b035f917dc7754fc472df67d253cf729f6130a7685376cecd58}
    test: {samples: 41400, digest: e2da434a5719fa111d6e69b290eb882d4e2797ab81a78f32ab3b0579bddcb4a2}
  cells:
    block/binary/200: {samples: 6600, digest: 524f78b81c99b0531743c7369118e0de8ec2569d92fbf59d10308e4c7d22b9c5}
    block/binary/400: {samples: 7200, digest: 94d21e9397389c78ef9d415f0155aa5c3a0f02bfc636f0f0f77805a17409fb11}
    block/continuous/200: {samples: 6600, digest: 16f184179b9808b1c1003fd6fb79d19e6046dc329fcd575bc2fa5ca51ff4f413}
    block/continuous/400: {samples: 7200, digest: c1ea5a24140c2815473ae82cd044b416ccf6b8050271c85a7c932ab1d76e28bc}
    cross/binary/200: {samples: 6600, digest: 564e01c4f7b35b9f125455de998a3e0a8b83677de79e688226d41b1515640be7}
    cross/binary/400: {samples: 7200, digest: c36dc6abdb6ec5f156eec3fabad16e161d28e4d2719cd5e04ee72a7feabded08}
    cross/continuous/200: {samples: 6600, digest: 17c5ce48273d570476de43f8177855194c0c4006cd48563c68b75b62d02d6e1a}
    cross/continuous/400: {samples: 7200, digest: 2b969072f4f110e825345b975262f69ceded16ceeff1bcc8dcb5dd3a01798a5c}
    band/binary/200: {samples: 6600, digest: 5ae113ba9a79e32d736c7fd17fac56b5651346c298fae57cd2104c15ba172c38}
    band/binary/400: {samples: 7200, digest: 40c01672f9c9107a15a82402579acef62aa39c19215062e3b9730f306073de8c}
    band/continuous/200: {samples: 6600, digest: db0438ebc44e684fe122d8296248f31013e5ac8715562f6a590ea7a800d22cf7}
    band/continuous/400: {samples: 7200, digest: 9eee55335cb823d76d6a3d76ec01831b0671d752f0df8c1af307e7ab69255450}
directed:
  config:
    suite: directed
    seed: 8
    patterns: [block, offblock, star, band]
    kinds: [binary, continuous]
    sizes: [100, 200, 300, 400]
    templates: {binary: 120, continuous: 120}
    variations: 5
    test_fraction: 0.5
  samples: 216000
  digest: 64fba7c18c4e6b22da44a18e7dcf98ad5267b02cbcf9d3768b9d0438844a6dde
  splits:
    train: {samples: 108000, digest: b1127c94c0576ef6490fbb76efc0963df349e6b969ec993c83647749b7f58a13}
    test: {samples: 108000, digest: 282fd338eb76f8226402088eb20d2bf600d9dfd16c011f261b1b4da13fbd65e4}
  cells:
    block/binary/100: {samples: 6000, digest: 983a972bbfd4becd1407b21ff7584a3868159eaf9e8a3833724cf9c88be93ee3}
    block/binary/200: {samples: 6600, digest: c402ef3584ef98d49e8268604240352ca837668fdc87fad173b2fd7789d1e704}
    block/binary/300: {samples: 7200, digest: a7a463f9ef5b5dd677728cdb8ae59a139437b96d1e3e0ca0345ff1199c384aa7}
    block/binary/400: {samples: 7200, digest: c688558ed9a52c64d9c86785f8e46aa3c4fb1c04ec3c967b6b2cc261326e6a72}
    block/continuous/100: {samples: 6000, digest: ad5c2fa8d5505af9aaea8763b9fd3b6758f59abb8b15db8499b18900b466abcc}
    block/continuous/200: {samples: 6600, digest: 28e81fb6633efe295071a2e74b4ecc93015b9135148b031cfc7ac2ff1de55f92}
    block/continuous/300: {samples: 7200, digest: 5ec903130635898238f05b0e4f82633dab51196fbb308e755633b583c259ef53}
    block/continuous/400: {samples: 7200, digest: 2a7fa4fcff9b529b47b2dc5baaba578173a3fb94220cc72e7d6c4c2f22109b9d}
    offblock/binary/100: {samples: 6000, digest: cbe2180c93989922d043a5f7e3806cd00a4c08376cc815431d09f490f03414c0}
    offblock/binary/200: {samples: 6600, digest: 504ca2bb5df00ce5b21d91b80ab4cadf22900582e58d266524a3a0cc5bfb970a}
    offblock/binary/300: {samples: 7200, digest: 4dbbb799736adedd901060fed49d74b68ecfce84decad97ebc24832cfd8b7a18}
    offblock/binary/400: {samples: 7200, digest: 52a86bb085918a3ca159b0b50f52e6936881a026a3a7567ae17bbf76bf776666}
    offblock/continuous/100: {samples: 6000, digest: 598e9dd1a5f31787da3e9a6a77508a0e4b2a31f5af15df8f472c74e9a78e3bf4}
    offblock/continuous/200: {samples: 6600, digest: 866376b94cf0cceeedbe02dfd59df73bf422b673faff035136fbbd60e7f5e23b}
    offblock/continuous/300: {samples: 7200, digest: 91742c8e3283981d2f2fe8a4e56b78b530f7f888af9c951146b6c83038f05632}
    offblock/continuous/400: {samples: 7200, digest: b6fbff5d9111295c357a109f713afce5d70b77b842349ee5eac6fd021cb10749}
    star/binary/100: {samples: 6000, digest: 01ec4b5c0da6c625f4753fe386ccc5c234f385bad6c1e073198a02539821fee2}
    star/binary/200: {samples: 6600, digest: 6957cc40d85e304ae8507d138ba026dd794814f369c1d1c12ef85c17122bdde1}
    star/binary/300: {samples: 7200, digest: ab469da92bf885a69db89f627f07f2bca245606d0544c4cd08127ffbe5e74a16}
    star/binary/400: {samples: 7200, digest: 07c5a1c7f38cc2f1a7b897692a5dc8e21f13c46fc363ac6215b2fb479adccc7b}
    star/continuous/100: {samples: 6000, digest: dfe7f67bf3dc00ad101c55ee8d5226bfad4141f165775a91eb079a230f6d1420}
    star/continuous/200: {samples: 6600, digest: d2c19de09834ff6138694c25bbce55a644bb82ecdafae43ac32b16e4069b6edb}
    star/continuous/300: {samples: 7200, digest: 8f77f2bd4e1a8814ade529bec5d5d1e0f80b96d95fa9ab8a47318c51d13c2ec5}
    star/continuous/400: {samples: 7200, digest: 99a59399310f406c3368b024f9f565e2df7ff98a5269c007b86a91bcbe07c108}
    band/binary/100: {samples: 6000, digest: 5fe3e3bba96d12376048e032fee42bab741fdc005b2475e81e2a88cad0179ca7}
    band/binary/200: {samples: 6600, digest: 1276094bd738d183abd5cb0c03c3a658fd78fb5841c614be11d73282059e27f6}
    band/binary/300: {samples: 7200, digest: 8f78c808c01d8a113ec10e408d23ef0959a2fc0ef2ed56dcc155a4cf5151441a}
    band/binary/400: {samples: 7200, digest: 7e10cb3d8fecfb52e1375bc64296f079e68f8b8cf60b4f78c78e591ecf4faf16}
    band/continuous/100: {samples: 6000, digest: 4f0b0ea254014776345d43959824426f746a1f7123d61672cf3688229c7dc2f1}
    band/continuous/200: {samples: 6600, digest: 6e84e597984096d6a643a76dcab86b134c4596b89523b49abaf2e3c19d7a8d4a}
    band/continuous/300: {samples: 7200, digest: bb97964cb3ffc798b9872c10e7f83497354ca36797b25c86f30c0e9ffaa3eb56}
    band/continuous/400: {samples: 7200, digest: fcf859092ee3e4ccb02e006355f12a5128a49999e8ae3fb7124e0567f655ee45}
